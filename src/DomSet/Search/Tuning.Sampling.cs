namespace DomSet.Search;

internal static partial class Tuning
{
    public static class Sampling
    {
        public static readonly double FirstCoarseness = Env("FirstCoarseness", 0.3);
        public static readonly double TargetSpread = Env("TargetSpread", 0.7);
        public static readonly double DrawsWithoutCells = Env("DrawsWithoutCells", 1000);
        public static readonly double CellsKeptWithin = Env("CellsKeptWithin", 1.4);
        public static readonly double RingRatio = Env("RingRatio", 4);
        public static readonly double FirstStepsPerCandidate = Env("FirstStepsPerCandidate", 2000);
        public static readonly double DrawingSteps = Env("DrawingSteps", 40000000.0);
        public static readonly double RefinedBelow = Env("RefinedBelow", 0.25);
        public static readonly double SearchPerDrawing = Env("SearchPerDrawing", 3);
        public static readonly double NewPenalty = Env("NewPenalty", 0);
        public static readonly double KeepsPool = Env("KeepsPool", 0);
        public static readonly double FirstSlice = Env("FirstSlice", 20000000.0);
        public static readonly double SliceOfPast = Env("SliceOfPast", 0.3);
        public static readonly double QuickSteps = Env("QuickSteps", 100000000.0);
        public static readonly double BoundShare = Env("BoundShare", 0.2);
        public static readonly double RadiusBoundShare = Env("RadiusBoundShare", 0.07);
        public static readonly double ProofShare = Env("ProofShare", 0.08);
        public static readonly double LongestStride = Env("LongestStride", 0.05);
        public static readonly double ShortestStride = Env("ShortestStride", 0.0005);
        public static readonly double MergedStepsPerEntry = Env("MergedStepsPerEntry", 300);
        public static readonly double MergedRefinement = Env("MergedRefinement", 1.5);
        public static readonly int Rings = (int)Env("Rings", 3);
        public static readonly int DrawsPerRing = (int)Env("DrawsPerRing", 24);
        public static readonly int ShiftsPerRing = (int)Env("ShiftsPerRing", 6);
        public static readonly int DrawnGaps = (int)Env("DrawnGaps", 16);
        public static readonly int StepsPerEntryToResume = (int)Env("StepsPerEntryToResume", 3);
        public static readonly int StepsPerPooled = (int)Env("StepsPerPooled", 150);
        public static readonly int OfferedBargains = (int)Env("OfferedBargains", 1000);
        public static readonly int QuickIterations = (int)Env("QuickIterations", 40);
        public static readonly int Iterations = (int)Env("Iterations", 200);
        public static double Env(string name, double value) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text) : value;
    }
}
