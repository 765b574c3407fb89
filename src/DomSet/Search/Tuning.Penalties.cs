namespace DomSet.Search;

internal static partial class Tuning
{
    /// <summary>For <see cref="PenaltyAnnealing"/>. Fractions are of one run.</summary>
    public static class Penalties
    {
        /// <summary>The first temperature, in what a member is worth: where nothing may be missed, and elsewhere.</summary>
        public const double Heat = 0.16;
        public const double PartialHeat = 0.24;

        /// <summary>Runs differ in their heat by up to this factor either way.</summary>
        public const double HeatVariety = 1.2;

        /// <summary>The last temperature, as a part of the first.</summary>
        public const double Cooling = 0.15;
        public const double MendingFrom = 0.9;
        public const double OfferInterval = 0.1;

        /// <summary>The logarithm of the most that a price can change by in a run, and in a sweep.</summary>
        public const double Pace = 40;
        public const double LargestStep = 0.2;
        public const double MendingPace = 5;
        public const double StrictPace = 0.1;
        public const double FirstSpread = 0.1;

        /// <summary>What the last member that is worth taking covers, beside a typical one.</summary>
        public const double WeakMember = 0.7;

        // The other moves swap a member for a set nearby.
        public const double AddingShare = 0.2;
        public const double DroppingShare = 0.12;
        public const double FarShare = 0.08;

        /// <summary>Of the far sets, those that are drawn whatever they hold.</summary>
        public const double BlindShare = 0.2;
        public const int NearDraws = 10;
        public const int FarDraws = 6;

        // Until there is a solution: a part of the first temperature, the fall of a price, and the moves for each fault.
        public const double SeekingHeat = 0.5;
        public const double SeekingFall = 0.005;
        public const int SeekingSweep = 50;

        public const int LeastSweep = 30;
        public const int SweepPerMember = 2;
        public const int StepsPerMove = 100;
        public const int StepsPerEntry = 10;

        /// <summary>Greedy's last pass may run beyond the limit, so it is only for covers on which it is brief.</summary>
        public const int CompletedUpToEntries = 1_000_000;
    }
}
