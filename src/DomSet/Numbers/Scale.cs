namespace DomSet.Numbers;

/// <summary>
/// Turns amounts into whole units that add up to about 2⁶⁰ at most, and sums of those back into amounts.
/// <para>
/// Where that is room enough, the unit is the amounts' greatest common divisor, and nothing is lost. Amounts such as 1e20,
/// whose divisor outweighs all lighter ones together, form a tier: a higher digit, which keeps the order of any two sums.
/// What still does not fit is the last tier, which is counted in a power of two and rounded the way that the caller asks.
/// </para>
/// </summary>
internal sealed class Scale
{
    private const long Room = 1L << 60;

    /// <summary>A tier must leave each lighter amount so many units, which is far more than its error.</summary>
    private const int LeastRoomEach = 16;

    /// <summary>A double's neighbours are nearer to its text than this power of two, relative to it.</summary>
    private const int SpacingBits = 51;

    /// <summary>The heaviest first.</summary>
    private readonly List<Tier> _tiers = [];

    private readonly Rounding _rounding;

    /// <summary>The last tier's unit is this power of two, if it is rounded.</summary>
    private int? _power;

    /// <param name="amounts">Not negative, and with a finite sum.</param>
    /// <param name="rounding">For what cannot be exact.</param>
    public Scale(double[] amounts, Rounding rounding)
    {
        _rounding = rounding;
        Units = new long[amounts.Length];
        if (!TryShortDecimals(amounts))
            CountInTiers(amounts);
    }

    /// <summary>Per amount.</summary>
    public long[] Units { get; }

    /// <summary>Whether sums of units are in just the order of the sums of amounts.</summary>
    public bool IsExact => _power is null;

    /// <summary>Whether they are in proportion to those, too.</summary>
    public bool IsProportional => IsExact && _tiers.Count == 1;

    /// <summary>The most by which the rounding has changed a sum of so many amounts and units.</summary>
    public long ErrorOf(int count, long units)
    {
        if (_power is not { } power)
            return 0;

        // The smallest doubles are no closer than this, however small they are.
        long spacing = (long)Math.ScaleB(2 * double.Epsilon, -power);
        return count * (2 + spacing) + (Math.Min(units, _tiers[^1].Total) >> SpacingBits) + 1;
    }

    /// <summary>What a small difference in units amounts to.</summary>
    public Amount AmountOfError(long units) => _tiers[^1].Unit * units;

    /// <summary>No choice of up to so many amounts, with at least these units, adds up to less.</summary>
    public Amount LeastOf(int count, long units) =>
        AmountOf(units) - AmountOfError(_rounding == Rounding.Up ? Math.Min(units, ErrorOf(count, units)) : 0);

    /// <summary>No choice of up to so many amounts, with at most these units, adds up to more.</summary>
    public Amount MostOf(int count, long units) =>
        AmountOf(units) + AmountOfError(_rounding == Rounding.Down ? ErrorOf(count, units) : 0);

    /// <summary>
    /// A limit in units that lets in every choice that the limit does: the most for a ceiling on amounts that were
    /// rounded down, and the least for a floor under amounts that were rounded up.
    /// </summary>
    public long UnitsOf(Amount limit)
    {
        long units = 0;
        foreach (Tier tier in _tiers)
        {
            long count = limit.Count(tier.Unit, tier == _tiers[^1] ? _rounding : Rounding.Down, tier.Total + 1);
            units += count * tier.Place;
            limit -= tier.Unit * count;
        }

        return units;
    }

    private static long GreatestCommonDivisor(long first, long second) =>
        second == 0 ? first : GreatestCommonDivisor(second, first % second);

    /// <summary>
    /// The unit of some ascending amounts; or, given their running sums, of the heaviest, down to where it outweighs the
    /// rest. Null if the units would not fit.
    /// </summary>
    private static Amount? FindUnit(ReadOnlySpan<double> sorted, double[]? sumsBelow, long room, out int start)
    {
        Amount unit = Amount.Zero;
        Amount sum = Amount.Zero;
        for (start = sorted.Length; start > 0 && sorted[start - 1] > 0;)
        {
            int end = start;
            start = sorted[..end].LastIndexOfAnyExcept(sorted[end - 1]) + 1;
            var amount = Amount.Of(sorted[start]);
            unit = Amount.CommonUnit(unit, amount);
            sum += amount * (end - start);
            long total = sum.Count(unit, Rounding.Down, room);
            if (total == room)
                return null;

            // Halving the unit makes up for the rounding of the sums.
            if (unit.ToDouble() / 2 > sumsBelow?[start] && RoomBelow(room, total) >= (long)LeastRoomEach * start)
                break;
        }

        return unit;
    }

    private static long RoomBelow(long room, long total) => room / 2 / (total + 1);

    private Amount AmountOf(long units)
    {
        Amount amount = Amount.Zero;
        foreach (Tier tier in _tiers)
            amount += tier.Unit * Math.Min(Math.DivRem(units, tier.Place, out units), tier.Total);
        return amount;
    }

    /// <summary>The quick way for what people mostly write.</summary>
    private bool TryShortDecimals(double[] amounts)
    {
        int places = 0;
        foreach (double amount in amounts)
        {
            while (!DecimalText.TryShift(amount, places, out _))
            {
                if (++places == DecimalText.PowersOfTen.Length)
                    return false;
            }
        }

        long divisor = 0;
        long total = 0;
        for (int index = 0; index < amounts.Length; index++)
        {
            if (!DecimalText.TryShift(amounts[index], places, out Units[index]) || total > Room)
                return false;
            total += Units[index];
            divisor = divisor == 1 ? 1 : GreatestCommonDivisor(divisor, Units[index]);
        }

        divisor = Math.Max(1, divisor);
        for (int index = 0; index < amounts.Length && divisor > 1; index++)
            Units[index] /= divisor;
        _tiers.Add(new Tier(new Amount(divisor, -places), total / divisor));
        return true;
    }

    private void CountInTiers(double[] amounts)
    {
        double[] sorted = [.. amounts];
        Array.Sort(sorted);
        double[] sumsBelow = new double[sorted.Length + 1];
        for (int index = 0; index < sorted.Length; index++)
            sumsBelow[index + 1] = Math.Min(sumsBelow[index] + sorted[index], double.MaxValue);

        Array.Clear(Units);
        long room = Room;
        for (int end = sorted.Length; sumsBelow[end] > 0;)
        {
            double heaviest = sorted[end - 1];
            Amount? unit = FindUnit(sorted.AsSpan(0, end), sumsBelow: null, room, out int start)
                ?? FindUnit(sorted.AsSpan(0, end), sumsBelow, room, out start);
            if (unit is null)
            {
                _power = Math.ILogB(sumsBelow[end]) + 1 - (int)long.Log2(room);
                AddTier(amounts, double.Epsilon, heaviest, Amount.PowerOfTwo(_power.Value), Round);
                return;
            }

            AddTier(amounts, sorted[start], heaviest, unit, amount => Amount.Of(amount).Count(unit, Rounding.Down));
            room = RoomBelow(room, _tiers[^1].Total);
            end = start;
        }
    }

    /// <summary>A double's text lies between its two neighbours, and those divide by a power of two exactly.</summary>
    private long Round(double amount)
    {
        if (_rounding == Rounding.Down)
            return (long)Math.ScaleB(Math.BitDecrement(amount), -_power!.Value);
        return (long)Math.ScaleB(Math.Min(Math.BitIncrement(amount), double.MaxValue), -_power!.Value) + 1;
    }

    /// <summary>Adds a lowest digit. The place of the next is twice what it can reach, so no error carries over.</summary>
    private void AddTier(double[] amounts, double lightest, double heaviest, Amount unit, Func<double, long> unitsOf)
    {
        long total = 0;
        for (int index = 0; index < amounts.Length; index++)
        {
            if (amounts[index] < lightest || amounts[index] > heaviest)
                continue;
            Units[index] = unitsOf(amounts[index]);
            total += Units[index];
        }

        long shift = 2 * (total + 1);
        for (int index = 0; index < amounts.Length; index++)
            Units[index] *= amounts[index] > heaviest ? shift : 1;
        _tiers.ForEach(tier => tier.Place *= shift);
        _tiers.Add(new Tier(unit, total));
    }

    /// <summary>One digit: its unit, and how many of those its amounts have together.</summary>
    private sealed class Tier(Amount unit, long total)
    {
        public Amount Unit => unit;

        public long Total => total;

        /// <summary>What one of them counts in a sum.</summary>
        public long Place { get; set; } = 1;
    }
}
