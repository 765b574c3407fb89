namespace DomSet.Numbers;

/// <summary>
/// One unit for some amounts, so that their counts stay in proportion: the greatest that divides them all if their sum then
/// fits, and otherwise a power of two.
/// </summary>
internal sealed class Unit
{
    private readonly Dictionary<(double, Rounding), long> _counts = [];

    /// <param name="amounts">Not negative.</param>
    /// <param name="total">The greatest sum that will be counted.</param>
    /// <param name="room">The most units that it may have.</param>
    public Unit(IEnumerable<double> amounts, Amount total, long room)
    {
        Size = Amount.Zero;
        foreach (double amount in amounts.Where(amount => amount > 0).Distinct())
        {
            Size = Amount.CommonUnit(Size, Amount.Of(amount));
            if (total <= Size * room)
                continue;
            Size = Amount.PowerOfTwo(Math.ILogB(total.ToDouble()) + 1 - Math.ILogB(room));
            return;
        }

        Size = Size > 0 ? Size : 1;
        IsExact = true;
    }

    public Amount Size { get; }

    public bool IsExact { get; }

    public long Count(double amount, Rounding rounding)
    {
        if (!_counts.TryGetValue((amount, rounding), out long count))
            _counts[(amount, rounding)] = count = Amount.Of(amount).Count(Size, rounding);
        return count;
    }
}
