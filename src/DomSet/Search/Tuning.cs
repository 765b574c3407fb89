namespace DomSet.Search;

/// <summary>
/// The values that were chosen by measurement. None bears on whether an answer or a bound is right. Amounts of work
/// are in steps of about a nanosecond, and shares are of a component's round.
/// </summary>
internal static class Tuning
{
    public static class Rounds
    {
        public const long ShortestSlice = 100_000;

        /// <summary>The first round allows so many passes over the problem.</summary>
        public const int FirstPasses = 90;

        /// <summary>A vector takes so many entries of a bit row at once.</summary>
        public const int BitEntriesPerStep = 256;
        public const double Growth = 3;

        /// <summary>
        /// A round takes all that is left if that is less than so many times its length: one long annealing beats
        /// several.
        /// </summary>
        public const double LastWithin = 5;

        /// <summary>
        /// A component's weight shrinks by this with each round in which it does not improve, down to the floor.
        /// </summary>
        public const double PromiseDecay = 0.5;
        public const double LeastPromise = 0.05;

        /// <summary>From rounds of this length on, an exact search without a limit takes further threads.</summary>
        public const long SharedFrom = 300_000_000;
        public const double ReductionShare = 0.6;

        /// <summary>Kept back from the time limit for lifting, pruning and printing the answer.</summary>
        public const double ClosingNanosecondsPerVertex = 60;
    }

    public static class Merit
    {
        /// <summary>The part of a method's merit that its last round decides.</summary>
        public const double Recency = 0.6;

        /// <summary>Added to each merit in early rounds, which keeps them almost even, so that they measure.</summary>
        public const double Evenness = 2;

        /// <summary>Taken from each merit in the last round, which favours the best method, down to the floor.</summary>
        public const double Sharpness = 0.19;
        public const double Floor = 0.08;
    }

    public static class Forms
    {
        /// <summary>
        /// From this density on, a cover needs so few sets that the searches on bit rows can weigh most swaps at each
        /// step.
        /// </summary>
        public const double DenseFrom = 0.08;

        /// <summary>A dense cover with more entries than this stays in bit rows, and skips what needs lists.</summary>
        public const long MostEntriesToList = 1 << 21;

        /// <summary>Below this density, lists are no larger than bit rows.</summary>
        public const double ListsAreSmallerBelow = 1.0 / 32;
    }

    public static class Large
    {
        /// <summary>From so many sets on, a cover is peeled before it is copied for the reductions.</summary>
        public const int PeeledFromSets = 700_000;

        /// <summary>A peeled cover is copied only if it has lost this part of its sets.</summary>
        public const double LeastPeeled = 0.03;

        /// <summary>From so many entries, sets and elements on, only the light methods run.</summary>
        public const long HugeEntries = 6_000_000;
        public const int HugeRows = 100_000;

        /// <summary>
        /// What renumbering, reducing and splitting take beyond the cache, and the part of the limit that they may
        /// take.
        /// </summary>
        public const int PreparingStepsPerEntry = 350;
        public const double PreparingShare = 0.7;
        public const long AlwaysPreparedEntries = 1_500_000;
        public const int PreparingBytesPerEntry = 36;
        public const int PreparingBytesPerRow = 70;

        public const long PruningGrace = 20_000_000;

        /// <summary>What one thread's methods keep for a set or an element.</summary>
        public const int MethodBytesPerRow = 90;
    }

    public static class Distance
    {
        /// <summary>
        /// Neighbourhoods that take no more steps than this, and so many per vertex and arc, are simply built.
        /// </summary>
        public const double CheapSteps = 2e8;
        public const double CheapStepsPerEntry = 30;

        /// <summary>
        /// Otherwise they are built after a first answer: if they take no more than this, or fit this part of the
        /// limit.
        /// </summary>
        public const double PurifySteps = 3e9;
        public const double Share = 0.6;

        /// <summary>What one sweep may spend on comparing candidates.</summary>
        public const double SamplingSteps = 4e8;
    }

    public static class Relaxation
    {
        public const double Share = 0.03;
        public const double ShareForProof = 0.1;

        /// <summary>
        /// While the bound still rises by more than this part of itself in a round, it gets the larger share.
        /// </summary>
        public const double BriskGain = 0.002;
        public const double BriskShare = 0.3;
        public const int BriskIterations = 30;
        public const double BriskAtMost = 150_000_000;

        /// <summary>A search that can afford less than this needs all of it for the set.</summary>
        public const double BriskFromStepsPerEntry = 1000;

        /// <summary>Cliques are sought where at least this part of the elements has two sets.</summary>
        public const double LeastShareOfPairs = 0.1;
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
        public const double SolvingShareForProof = 0.85;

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

        /// <summary>States are pruned by the bound where it is within so many typical sets of the best cover.</summary>
        public const double BoundWithinSets = 12;
        public const long MostBytes = 512L << 20;
    }

    public static class Cutting
    {
        public const double Share = 0.4;

        /// <summary>After a run that closes less than this part of the gap, the share falls by the factor.</summary>
        public const double WorthwhileGain = 0.2;
        public const double Decay = 0.3;

        /// <summary>Costs are multiplied by up to this, so that a cut element's price can be a fraction of one.</summary>
        public const int Resolution = 12;

        /// <summary>The part of a run that goes to rotations, and the part that the tables are forecast to take.</summary>
        public const double RotationShare = 0.25;
        public const double SolvingShare = 0.3;
        public const int Stages = 4;
        public const double MostForOneRun = 0.65;

        /// <summary>A run that gains nothing is tried again, while no more than this part of its budget is used.</summary>
        public const double LatestRetry = 0.7;
        public const int Attempts = 3;

        /// <summary>Cutting an element loses about its price, and this part of the mean price besides.</summary>
        public const double BaseLoss = 0.5;
    }

    public static class Regions
    {
        public const int FewestSets = 150;
        public const int LongestMeanSet = 12;
        public const int FirstSize = 120;
        public const int SmallestSize = 20;
        public const double SizeStep = 1.12;

        /// <summary>Regions grow until one takes so many steps per entry, and are given up at a multiple of that.</summary>
        public const double StepsPerEntry = 1500;
        public const double Patience = 10;

        /// <summary>The aim rises by this factor for each pass over the component that gains nothing.</summary>
        public const double Ambition = 1.25;
        public const double Trial = 0.3;
        public const double IdleMerit = 0.7;
    }

    public static class Lattice
    {
        public const int FewestSets = 500;
        public const int StepsPerEntry = 150;

        /// <summary>It runs where at least this part of the sets is as good as any that they overlap.</summary>
        public const double LeastRegularity = 0.5;
    }

    public static class Core
    {
        public const int FewestPerElement = 3;
        public const int PerElementSpread = 5;

        /// <summary>The length of one core's run.</summary>
        public const double StepsPerEntry = 20_000;

        /// <summary>A set of which the LP takes more than this is always in the core.</summary>
        public const double LeastUsage = 0.01;
        public const double IdleMerit = 4;
        public const double Trial = 2;
    }

    public static class Exact
    {
        public const double ShareForProof = 0.85;
        public const double ShareInLongRounds = 0.95;
        public const double LongRound = 2e9;

        /// <summary>
        /// Under a plain search: the share of a component up to the small size, which then falls with its size.
        /// </summary>
        public const double Share = 0.2;
        public const double SmallSets = 300;
        public const double SmallConnectedSets = 60;

        /// <summary>A gap of a few typical sets is soon closed, whatever the size. The share halves at this gap.</summary>
        public const double NearShare = 0.6;
        public const double NearGap = 4;

        /// <summary>Each level of branch and reduce holds a copy of its problem, and larger ones could not finish.</summary>
        public const long MostEntries = 400_000;
        public const int MostSets = 6000;
        public const int NodeIterations = 40;

        /// <summary>A pivot is scored by its size, times this plus how unsure the relaxation is of it.</summary>
        public const double LeastDoubt = 0.05;

        public const int MostBitsetPicks = 200;
        public const int FewPicks = 12;
        public const double BitsetDensity = 0.12;

        public const int MostIndependentSets = 2000;
        public const double IndependentDensity = 0.1;
        public const int ShallowIndependentSet = 28;

        /// <summary>Each node of the connected search reads the whole graph.</summary>
        public const int MostConnectedSets = 2000;
    }

    public static class Annealing
    {
        // Uphill energy per member and sweep, in typical prices. Hotter states are far from any good set, and colder
        // ones are frozen.
        public const double FirstHeat = 4e-3;
        public const double LastHeat = 2e-4;

        // Temperatures, in typical prices.
        public const double FirstTemperature = 0.12;
        public const double LowestTemperature = 0.002;
        public const double HighestTemperature = 2;

        /// <summary>The heat grows with about the tenth power of the temperature, hence the small exponent.</summary>
        public const double SteeringExponent = 0.03;

        /// <summary>The next run starts at the temperature that this one has found within this part of it.</summary>
        public const double CalibrationShare = 0.1;

        // The markup is the members' mean loss over this. It ends before the run does, so that the last holes are filled.
        public const double ElementsPerMarkup = 2.4;
        public const double MarkupShare = 0.92;
        public const int HighestMarkup = 4;

        public const int Stages = 300;
        public const long ShortestStage = 5000;
        public const long LongestStage = 200_000;

        /// <summary>A stage on a large component may be as long as about one sweep.</summary>
        public const int LongestStagePerSet = 2;
        public const double IdleMerit = 0.3;
    }

    public static class Weighting
    {
        public const int SampleSize = 8;
        public const int ForcedSampleSize = 50;
        public const int Tenure = 3;

        /// <summary>Above 1, so that the first raises do not yet outweigh whole elements.</summary>
        public const int FirstPenalty = 10;

        /// <summary>When no method gains, the last steps are left, and those are this one's strength.</summary>
        public const double IdleMerit = 0.7;
    }

    public static class Bits
    {
        public const int MembersPerSwap = 16;
        public const int ShortestTenure = 3;
        public const int TenureSpread = 8;
        public const double SwapIdleMerit = 0.7;

        public const int MostRemovals = 4;
        public const int MostCandidates = 512;

        /// <summary>In typical costs, at the start of a run of remove and repair.</summary>
        public const double RepairTemperature = 0.15;
        public const double RepairNoise = 0.1;
        public const double RepairIdleMerit = 0.3;
    }

    public static class Backbones
    {
        /// <summary>In typical costs. A run ends at this times the cooling.</summary>
        public const double FirstTemperature = 0.3;
        public const double Cooling = 0.1;

        // A run needs so much to settle, and further effort goes to fresh starts.
        public const double StepsPerMember = 2e5;
        public const double StepsPerEntry = 1e3;
        public const int MostRuns = 1000;

        /// <summary>A check of connectivity says no after so many visits.</summary>
        public const int MostVisits = 400;
        public const int MostCandidates = 24;
        public const int LargeSet = 2000;
    }

    public static class BackboneWeights
    {
        /// <summary>Each step finds the cut vertices of the whole set.</summary>
        public const int MostMembers = 2000;
        public const double IdleMerit = 10;
        public const double Trial = 3;
        public const int FirstPenalty = 200;

        /// <summary>So many of an open element's holders are weighed in a step.</summary>
        public const int MostWeighed = 14;

        /// <summary>The part of the steps that close a cycle, and how often one looks for a vertex that does.</summary>
        public const double CycleShare = 0.04;
        public const int CycleTries = 24;

        /// <summary>Each fresh start adds up to this to that part. Small sparse graphs do better with more.</summary>
        public const double CycleSpread = 0.2;

        /// <summary>It starts afresh after so many steps without a gain, and then waits longer.</summary>
        public const double PatiencePerVertex = 18;
        public const double PatienceGrowth = 1.1;

        /// <summary>A fresh start prefers so many random vertices per member, so that it takes new routes.</summary>
        public const double ScatteredShare = 0.5;

        /// <summary>The first answer of a graph with up to so many entries is polished, for some milliseconds.</summary>
        public const long PolishedEntries = 100_000;
        public const long PolishStepsPerEntry = 2000;
        public const long MostPolishSteps = 10_000_000;
    }

    /// <summary>
    /// A local search hands over what it has found after so many steps per entry, as merging takes a pass.
    /// </summary>
    public const int StepsPerEntryBetweenMerges = 50;
}
