namespace DomSet.Search;

// The local searches.
internal static partial class Tuning
{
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
        public const int MostPerElementWithTerms = 3;

        /// <summary>The length of one core's run.</summary>
        public const double StepsPerEntry = 20_000;

        /// <summary>A set of which the LP takes more than this is always in the core.</summary>
        public const double LeastUsage = 0.01;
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
    }

    public static class Swaps
    {
        // The part of the moves that go uphill, at the start and at the end of a run.
        public const double FirstUphill = 0.25;
        public const double LastUphill = 0.012;
        public const double SteeringExponent = 0.15;

        /// <summary>A huge component has too few sweeps to settle again, and gets this part of those moves.</summary>
        public const double WarmthBeyondCache = 0.08;

        // Temperatures, in typical penalties.
        public const double FirstTemperature = 0.4;
        public const double LowestTemperature = 0.005;
        public const double HighestTemperature = 100;

        /// <summary>The last part of a run is cold.</summary>
        public const double WarmShare = 0.97;

        /// <summary>In a partial cover, a typical set's price changes by so many temperatures in a sweep.</summary>
        public const double PriceDrift = 1.5;

        /// <summary>A run needs so many steps per entry to settle, and further effort goes to further runs.</summary>
        public const double StepsPerEntry = 4000;

        /// <summary>What handing over the last state takes beyond the cache, which is kept back from a run.</summary>
        public const int HarvestStepsPerEntry = 60;
        public const int FewestMovesPerStage = 200;
        public const int MostMovesPerStage = 5000;

        /// <summary>After each move, an addition is tried for so many open elements per member, up to a limit.</summary>
        public const int OpenPerTry = 4;
        public const int MostTries = 8;
    }

    public static class Weighting
    {
        public const int SampleSize = 8;
        public const int ForcedSampleSize = 50;
        public const int Tenure = 3;

        /// <summary>Above 1, so that the first raises do not yet outweigh whole elements.</summary>
        public const int FirstPenalty = 10;
    }

    public static class Bits
    {
        public const int MembersPerSwap = 16;
        public const int ShortestTenure = 3;
        public const int TenureSpread = 8;

        public const int MostRemovals = 4;
        public const int MostCandidates = 512;

        /// <summary>In typical costs, at the start of a run of remove and repair.</summary>
        public const double RepairTemperature = 0.15;
        public const double RepairNoise = 0.1;
    }

    public static class ConnectedCooling
    {
        /// <summary>In typical costs. A run ends at this times the cooling.</summary>
        public const double FirstTemperature = 0.3;
        public const double Cooling = 0.1;

        /// <summary>A check of connectivity says no after so many visits.</summary>
        public const int MostVisits = 400;
        public const int MostCandidates = 24;
    }

    public static class ConnectedWeights
    {
        /// <summary>Each step finds the cut vertices of the whole set.</summary>
        public const int MostMembers = 2000;
        public const int FirstPenalty = 200;

        /// <summary>So many of an open element's holders are weighed in a step.</summary>
        public const int MostWeighed = 14;

        /// <summary>The part of the steps that close a cycle, and how often one looks for a vertex that does.</summary>
        public const double CycleShare = 0.04;
        public const int CycleTries = 24;

        /// <summary>Each fresh start adds up to this to that part. Small sparse graphs do better with more.</summary>
        public const double CycleSpread = 0.2;

        /// <summary>It starts afresh after so many steps without a gain.</summary>
        public const double PatiencePerVertex = 18;

        /// <summary>A fresh start prefers so many random vertices per member, so that it takes new routes.</summary>
        public const double ScatteredShare = 0.5;

        /// <summary>The first answer of a graph with up to so many entries is polished, for some milliseconds.</summary>
        public const long PolishedEntries = 100_000;
        public const long PolishStepsPerEntry = 10_000;
        public const long MostPolishSteps = 10_000_000;
    }
}
