namespace DomSet.Formats;

/// <summary>
/// What flags and JSON call the algorithms. Asking the enum would cost milliseconds of reflection at start-up.
/// </summary>
internal static class AlgorithmNames
{
    /// <summary>Indexed by <see cref="Algorithm"/>.</summary>
    public static readonly string[] All = ["auto", "greedy", "pp0", "pp1", "pp2", "pp3", "pp4", "purify", "search", "exact"];

    public static string Of(Algorithm algorithm) => All[(int)algorithm];
}
