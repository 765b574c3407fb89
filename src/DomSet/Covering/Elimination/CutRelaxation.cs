namespace DomSet.Covering;

/// <summary>
/// A cover with some elements cut out at a price each. Such an element need not be covered any more; its price is
/// earned once, and refunded by each chosen set that holds it. A true cover refunds at least what it earns, so the optimum
/// of what is left is a lower bound, whatever the prices. With the LP's it is no lower than the LP's bound, and far nearer
/// the truth, as all other elements are still covered in whole numbers.
/// </summary>
internal sealed class CutRelaxation
{
    private readonly int _resolution;
    private readonly long _income;

    /// <param name="cover">In lists.</param>
    /// <param name="cut">The elements to cut out.</param>
    /// <param name="prices">Per element, not negative.</param>
    /// <param name="resolution">Costs are multiplied by this, and prices then rounded to whole numbers.</param>
    public CutRelaxation(Cover cover, IEnumerable<int> cut, double[] prices, int resolution)
    {
        _resolution = resolution;
        long[] costs = Array.ConvertAll(cover.Costs, cost => cost * resolution);
        foreach (int element in cut)
        {
            long price = (long)Math.Round(Math.Min(prices[element], cover.Costs[cover.CheapestSetOf(element)]) * resolution);
            _income += price;
            foreach (int set in cover.Elements.Sparse[element])
                costs[set] -= price;
        }

        // A set that refunds more than it costs is always taken, and is then as good as free.
        foreach (ref long cost in costs.AsSpan())
        {
            _income += Math.Min(cost, 0);
            cost = Math.Max(cost, 0);
        }

        Cover = cover.WithoutTerms() with { Costs = costs };
        Prices = Eliminator.PricesOf(Cover);
        foreach (int element in cut)
            Prices[element] = 0;
    }

    public Cover Cover { get; }

    /// <summary>What each element costs alone, which for a cut one is nothing.</summary>
    public long[] Prices { get; }

    /// <summary>Whether costs stay far from overflow when they are multiplied and refunded.</summary>
    public static bool Fits(Cover cover, int resolution) =>
        (double)cover.Costs.Max() * resolution * (cover.EntryCount + cover.SetCount) < 1L << 53;

    /// <summary>The lower bound that follows from the optimum of what is left.</summary>
    public long BoundFrom(long optimum) => (Math.Max(0, _income + optimum) + _resolution - 1) / _resolution;
}
