namespace DomSet.Covering;

/// <summary>
/// Lets a choice of sets miss elements. It then has two measures, its cost and the profit that it misses. One is limited,
/// and the other is minimised.
/// </summary>
/// <param name="Profits">Per element, above 0.</param>
/// <param name="Limit">The most cost under a budget, or else the most profit that may be missed.</param>
/// <param name="IsBudget">Whether the cost is limited.</param>
internal sealed record PartialCover(long[] Profits, long Limit, bool IsBudget)
{
    public long TotalProfit { get; } = Profits.Sum();

    /// <summary>Null where no element may be missed after all.</summary>
    public static PartialCover? Of(long[] profits, long limit, bool isBudget) =>
        isBudget || Array.Exists(profits, profit => profit <= limit) ? new PartialCover(profits, limit, isBudget) : null;

    public bool Allows(Measure measure, long spare = 0) => (IsBudget ? measure.Cost : measure.Missed) <= Limit - spare;
}
