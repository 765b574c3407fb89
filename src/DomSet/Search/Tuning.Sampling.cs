namespace DomSet.Search;

// Solving from distances. Spreads are parts of the radius.
internal static partial class Tuning
{
    public static class Sampling
    {
        /// <summary>The first sample has a target from each cell of this spread.</summary>
        public const double TargetSpread = 0.7;

        /// <summary>
        /// A shortlist has a candidate from each cell of this spread, or so many where there are no cells.
        /// </summary>
        public const double Coarseness = 0.2;
        public const int DrawsWithoutCells = 5000;

        /// <summary>Cells serve while their spread is within this factor of the one that is wanted.</summary>
        public const double CellsKeptWithin = 1.4;

        /// <summary>
        /// It has further ones from so many balls around each member, each smaller than the last by a ratio.
        /// </summary>
        public const int Rings = 3;
        public const double RingRatio = 4;
        public const int DrawsPerRing = 24;

        /// <summary>All candidates are used while their cover takes no more than this.</summary>
        public const double DrawingSteps = 1e7;

        /// <summary>Candidates are drawn afresh after so many times the steps that the last drawing took.</summary>
        public const double SearchPerDrawing = 10;

        /// <summary>With all candidates, penalties fall to this part after so many drawings.</summary>
        public const double Fading = 0.1;
        public const int DrawsPerFading = 4;

        /// <summary>A turn takes this, or a part of all that its kind of work has had.</summary>
        public const double FirstSlice = 2e7;
        public const double SliceOfPast = 0.3;

        /// <summary>Beside the search's share of 1.</summary>
        public const double BoundShare = 0.13;
        public const double RadiusBoundShare = 0.03;
        public const double ProofShare = 0.06;

        /// <summary>What the search and the LP get for a quick answer.</summary>
        public const double QuickSteps = 1.2e8;
        public const int QuickIterations = 40;
        public const int Iterations = 200;
        public const int OfferedBargains = 1000;

        /// <summary>The search aims at most so far below the best cost or radius, and at a radius at least so far.</summary>
        public const double LongestStride = 0.05;
        public const double ShortestStride = 0.0005;

        /// <summary>An aim of so many members less is worth mending when it is missed.</summary>
        public const double MendedFromStride = 3;
    }

    public static class Merging
    {
        /// <summary>
        /// Cells get finer by a factor while their cover is small, and a turn has so many steps per entry.
        /// </summary>
        public const double Refinement = 1.5;
        public const double RefinedBelowEntries = 4e5;
        public const double StepsPerEntry = 300;

        public const int ShiftsPerRing = 6;

        /// <summary>The graph is built after all if that takes no more than this part of the limit.</summary>
        public const double UnmergingShare = 0.1;

        /// <summary>
        /// On a graph of so many entries, moves are so slow that it takes far longer to beat the merged search.
        /// </summary>
        public const double HugeEntries = 1e8;
        public const double UnmergingShareOfHuge = 0.01;
    }
}
