namespace DomSet.Numbers;

/// <summary>All the slack that the contract on numbers allows. Each is relative.</summary>
internal static class Tolerance
{
    /// <summary>
    /// A search may pass a budget or miss a coverage by this, because programs compute those in doubles.
    /// </summary>
    public const double Aimed = 4e-15;

    /// <summary>
    /// A set counts if it is within this. The step from <see cref="Aimed"/> takes up the rounding of costs, and the rest of
    /// the promised 1e-14 that of a text with more digits than a double holds.
    /// </summary>
    public const double Accepted = 9e-15;

    /// <summary>Just within the promised 1e-12, as the two sides come as doubles.</summary>
    public const double Optimal = 0.99e-12;

    /// <summary>Whether the ends of the range in which an optimum lies are as good as equal.</summary>
    public static bool Meet(double low, double high) => high - low <= Optimal * low;

    /// <summary>The demand that a coverage asks for, less one of these slacks. A full coverage has none.</summary>
    public static Amount Wanted(Amount total, double coverage, double slack) =>
        coverage == 1 ? total : total * Amount.Of(coverage) * (1 - Amount.Of(slack));
}
