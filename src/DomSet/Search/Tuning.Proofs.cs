namespace DomSet.Search;

// The bounds and the exact methods.
internal static partial class Tuning
{
    public static class Relaxation
    {
        public const double Share = 0.03;
        public const double ShareWithRows = 0.25;
        /// <summary>
        /// While the bound still rises by more than this part of itself in a round, it gets the larger share.
        /// </summary>
        public const double BriskGain = 0.002;
        public const double BriskShare = 0.3;
        public const int BriskIterations = 30;
        public const double BriskAtMost = 150_000_000;

        /// <summary>A search that can afford less than this needs all of it for the set.</summary>
        public const double BriskFromStepsPerEntry = 1000;

        /// <summary>The LP with rows of every kind takes 12 bytes an entry.</summary>
        public const long MostEntriesWithRows = 12_000_000;

        /// <summary>Cliques are sought where at least this part of the elements has two sets.</summary>
        public const double LeastShareOfPairs = 0.1;

        /// <summary>The bound for connected sets has a set for each arc, and is left out beyond so many entries.</summary>
        public const long MostConnectedEntries = 4_000_000;
        public const double ConnectedShare = 0.05;
    }

    public static class Elimination
    {
        /// <summary>Planning gives up at a longer boundary. Rotations could not bring it down to a mask's length.</summary>
        public const int LongestBoundary = 170;
        public const int MostHolders = 64;
        public const int PlanningStepsPerEntry = 2500;

        /// <summary>
        /// Planning's estimate may be so many times what a component can afford, since most plans are far quicker.
        /// </summary>
        public const double PlanningAhead = 2.4;

        /// <summary>The same for a large component with a wide front, whose planning will most likely fail.</summary>
        public const double GambleShare = 0.06;
        public const long SmallEntries = 60_000;
        public const int NarrowFront = 1500;

        /// <summary>Of what a component can afford, how much solving may take.</summary>
        public const double SolvingShare = 0.5;

        /// <summary>Solving may take so many rounds' worth at once.</summary>
        public const double RoundsAhead = 6;

        /// <summary>
        /// The plan is improved until solving is forecast to cost no more than so many times the planning.
        /// </summary>
        public const double SolvingPerPlanning = 3;
        public const double RotationShare = 0.12;

        /// <summary>
        /// A plan that is forecast to cost more than so many times what can be afforded is not worth improving.
        /// </summary>
        public const double WithinReach = 30;

        public const long MostBytes = 512L << 20;

        /// <summary>
        /// In a partial cover: what one run is expected to take at first, and how many a round must have room for.
        /// </summary>
        public const int PricedStepsPerEntry = 3000;
        public const int PricedRuns = 3;

        /// <summary>
        /// Until two optima enclose the limit, the ratio of the prices changes by this part, which doubles.
        /// </summary>
        public const double FirstPriceStride = 0.01;
    }

    public static class Cutting
    {
        public const double Share = 0.4;

        /// <summary>Costs are multiplied by up to this, so that a cut element's price can be a fraction of one.</summary>
        public const int Resolution = 12;

        /// <summary>The part of a run that goes to rotations, and the part that the tables are forecast to take.</summary>
        public const double RotationShare = 0.25;
        public const double SolvingShare = 0.3;
        public const int Stages = 4;
        public const double MostForOneRun = 0.65;

        /// <summary>Cutting an element loses about its price, and this part of the mean price besides.</summary>
        public const double BaseLoss = 0.5;
    }

    public static class Queries
    {
        /// <summary>A component gets so many steps of branching before anything else.</summary>
        public const long BranchingSteps = 400_000;
        public const long BranchingStepsPerEntry = 300;

        /// <summary>What the search for any solution may take, however short the limit.</summary>
        public const long FirstSolutionSteps = 50_000_000;

        /// <summary>A search's steps in the first pass over the open questions, and their growth with each pass.</summary>
        public const double FirstEffort = 2e7;
        public const double EffortGrowth = 8;

        /// <summary>
        /// A pass leaves a component once so many more questions have been too hard than have been answered.
        /// </summary>
        public const int Patience = 8;

        /// <summary>Up to so many members that are so many times the mean size are asked about before the others.</summary>
        public const int MostHubs = 12;
        public const int HubSize = 11;

        /// <summary>Up to so many open sets are asked about one by one, and more are halved.</summary>
        public const int MostAskedAlone = 4;

        /// <summary>
        /// From so many open sets on, elimination is tried on them all, with so many steps per entry at first.
        /// </summary>
        public const int FewestAskedTogether = 24;
        public const double TogetherStepsPerEntry = 30_000;

        /// <summary>After a failure, it is tried again on a piece that is smaller by this factor.</summary>
        public const int RetryShrinkage = 3;
    }

    public static class Learning
    {
        public const double Share = 0.05;
        public const double ShareForProof = 0.85;
        public const long MostEntries = 2_000_000;

        /// <summary>
        /// Its share falls to a part while its bound trails by more than a few sets and so many rounds' gains.
        /// </summary>
        public const int Within = 10;
        public const int RoundsBehind = 8;
        public const double ShareWhenBehind = 0.15;
    }

    public static class Exact
    {
        public const double ShareForProof = 0.85;

        /// <summary>
        /// Under a plain search: the share of a component up to the small size, which then falls with its size.
        /// </summary>
        public const double Share = 0.2;
        public const double SmallSets = 300;

        /// <summary>A gap of a few typical sets is soon closed, whatever the size. The share halves at this gap.</summary>
        public const double NearShare = 0.6;
        public const double NearGap = 4;

        /// <summary>
        /// Branch and reduce could not finish a larger component. It takes more sets only where the gap is near.
        /// </summary>
        public const long MostEntries = 400_000;
        public const int MostSets = 6000;

        /// <summary>The searches whose every node reads the whole cover take no more sets than this.</summary>
        public const int MostSetsToScan = 2000;

        public const int NodeIterations = 40;

        /// <summary>A pivot is scored by its size, times this plus how unsure the relaxation is of it.</summary>
        public const double LeastDoubt = 0.05;

        public const int MostBitsetPicks = 200;
        public const int FewPicks = 12;
        public const double BitsetDensity = 0.12;

        public const double IndependentDensity = 0.1;
        public const int ShallowIndependentSet = 28;

        /// <summary>From this many sets left out on, the share of the independent-set search falls steeply.</summary>
        public const double DeepIndependentSet = 100;
    }
}
