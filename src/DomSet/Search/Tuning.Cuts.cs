namespace DomSet.Search;

// Branch and cut, and the search in regions that it guides.
internal static partial class Tuning
{
    public static class Cuts
    {
        /// <summary>One solve may take so many pivots before it counts as lost.</summary>
        public const int LeastPivots = 3000;
        public const int PivotsPerRow = 10;

        /// <summary>A round adds so many cuts, and one more for so many rows. Fewer of them are Gomory's.</summary>
        public const int LeastCuts = 25;
        public const int RowsPerCut = 10;
        public const int CutsPerGomoryCut = 3;

        /// <summary>The root's rounds end after so many that each close less than this part of the gap.</summary>
        public const int Patience = 4;
        public const double LeastProgress = 0.01;
        public const int MostRounds = 60;
        public const int NodeRounds = 2;

        public const int PivotsPerProbe = 25;
        public const int ProbesPerNode = 6;
        public const int ReliableFrom = 1;

        /// <summary>It takes covers of up to so many sets and elements, and entries.</summary>
        public const int MostRows = 50_000;
        public const long MostEntries = 600_000;

        /// <summary>From so many fractions at the root on, the tree gets less time, as a proof is unlikely.</summary>
        public const double FewFractions = 60;

        /// <summary>The root's share under a plain search.</summary>
        public const double RootShare = 0.5;

        /// <summary>The root is given up once it is forecast to take more than this part of what is left.</summary>
        public const double RootWithin = 0.6;

        /// <summary>The forecast has so many pivots for each variable that is still beyond its limits.</summary>
        public const double PivotsPerInfeasibility = 2;

        /// <summary>Starting and ending a solve takes about as long as so many pivots.</summary>
        public const int PivotsPerSolve = 200;

        /// <summary>A cover of more sets and elements gets a share only as far as its LP is nearly whole.</summary>
        public const int FewRows = 1200;
        public const double LeastWholeness = 0.5;
        public const double TrustedWholeness = 0.75;
    }

    public static class Regions
    {
        public const double Share = 0.6;

        /// <summary>In open sets.</summary>
        public const double FirstSize = 200;
        public const double LeastSize = 30;
        public const double UsefulSize = 150;
        public const double Growth = 1.1;

        /// <summary>A region grows from up to so many places, which lets them trade under a limit on the whole.</summary>
        public const int MostSeeds = 6;

        /// <summary>What one region may take, at first. It grows with each one that brings nothing.</summary>
        public const double FirstSteps = 8e6;
        public const double StepsGrowth = 1.03;

        /// <summary>For each member, up to so many further sets are open: those of the least reduced costs.</summary>
        public const double MostSetsPerMember = 3;
    }
}
