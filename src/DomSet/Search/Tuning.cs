namespace DomSet.Search;

/// <summary>
/// The values that were chosen by measurement. None bears on whether an answer or a bound is right. Amounts of work
/// are in steps of about a nanosecond, and shares are of a component's round.
/// </summary>
internal static partial class Tuning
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
        /// In the last round, a local search weighs the square of its part of the gains, but at least this.
        /// </summary>
        public const double LeastMerit = 0.08;

        /// <summary>
        /// Before an opening first stakes this part of the limit, the local searches get a part of the round.
        /// </summary>
        public const double StakeShare = 0.4;
        public const double ShareBeforeStake = 0.15;

        /// <summary>From rounds of this length on, an exact search without a limit takes further threads.</summary>
        public const long SharedFrom = 300_000_000;

        /// <summary>Kept back from the time limit for lifting, pruning and printing the answer.</summary>
        public const double ClosingNanosecondsPerVertex = 60;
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
    }

    public static class Large
    {
        /// <summary>Below this, a few passes over a cover are made whatever is left of the limit.</summary>
        public const long QuickEntries = 1_500_000;

        /// <summary>A quick answer to a largest set gets all reductions on a graph of up to so many entries.</summary>
        public const long ReducedAtOnceEntries = 500_000;

        /// <summary>From so many sets on, a cover is peeled before it is copied for the reductions.</summary>
        public const int PeeledFromSets = 700_000;

        /// <summary>A peeled cover is copied only if it has lost this part of its sets.</summary>
        public const double LeastPeeled = 0.03;

        /// <summary>From so many entries, sets and elements on, only the light methods run.</summary>
        public const long HugeEntries = 6_000_000;
        public const int HugeRows = 100_000;

        /// <summary>There, for each set and element: to set up a method, and to merge, prune and lift the answer.</summary>
        public const double SettingUpStepsPerRow = 100;
        public const double SettingUpWeightsStepsPerRow = 500;
        public const double ClosingNanosecondsPerRow = 70;

        /// <summary>The part of what is left of the limit that building or reducing a cover may take.</summary>
        public const double PreparingShare = 0.7;

        /// <summary>Fewer rules apply to a cover with terms.</summary>
        public const double PreparingShareWithTerms = 0.1;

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
        /// Otherwise they are built after a first answer: if they take no more than this, or fit the limit.
        /// </summary>
        public const double PurifySteps = 3e9;

        /// <summary>What one sweep may spend on comparing candidates.</summary>
        public const double SamplingSteps = 4e8;

        /// <summary>The same for one run of the greedy on balls.</summary>
        public const double GreedySteps = 1e8;
    }

    /// <summary>
    /// A local search hands over what it has found after so many steps per entry, as merging takes a pass.
    /// </summary>
    public const int StepsPerEntryBetweenMerges = 50;
}
