namespace DomSet.Search;

internal static partial class Tuning
{
    /// <summary>For <see cref="PenaltyAnnealing"/>. Fractions are of one run.</summary>
    public static class Penalties
    {
        /// <summary>The first temperature, in what a member is worth: where nothing may be missed, and elsewhere.</summary>
        public static readonly double Heat = Knob("Heat", 0.2);
        public static readonly double PartialHeat = Knob("PartialHeat", 0.3);

        /// <summary>Runs differ in their heat by up to this factor either way.</summary>
        public static readonly double HeatVariety = Knob("HeatVariety", 1.2);

        /// <summary>The last temperature, as a part of the first.</summary>
        public static readonly double Cooling = Knob("Cooling", 0.15);
        public static readonly double MendingFrom = Knob("MendingFrom", 0.9);
        public const double OfferInterval = 0.1;

        /// <summary>The logarithm of the most that a price can change by in a run, and in a sweep.</summary>
        public static readonly double Pace = Knob("Pace", 30);
        public const double LargestStep = 0.2;
        public static readonly double MendingPace = Knob("MendingPace", 5);
        public static readonly double StrictPace = Knob("StrictPace", 0.1);
        public static readonly double FirstSpread = Knob("FirstSpread", 0.1);

        /// <summary>What the last member that is worth taking covers, beside a typical one.</summary>
        public static readonly double WeakMember = Knob("WeakMember", 0.7);

        // The other moves swap a member for a set nearby.
        public static readonly double AddingShare = Knob("AddingShare", 0.2);
        public static readonly double DroppingShare = Knob("DroppingShare", 0.12);
        public static readonly double FarShare = Knob("FarShare", 0.08);

        /// <summary>Of the far sets, those that are drawn whatever they hold.</summary>
        public const double BlindShare = 0.2;
        public static readonly int NearDraws = (int)Knob("NearDraws", 8);
        public static readonly int FarDraws = (int)Knob("FarDraws", 6);

        public const int LeastSweep = 30;
        public const int SweepPerMember = 2;
        public const int StepsPerMove = 100;
        public const int StepsPerEntry = 6;

        private static double Knob(string name, double value) => Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text) : value;
    }
}
