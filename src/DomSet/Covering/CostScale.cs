namespace DomSet.Covering;

/// <summary>
/// Turns weights into whole costs, so that comparisons and bounds are exact. Decimal weights scale by a power of ten without
/// loss. Weights with too many digits for that are rounded down, which keeps every lower bound valid.
/// </summary>
internal sealed class CostScale
{
    private const double LargestTotal = 1L << 60;

    /// <summary>With rounded costs, a proven set counts as optimal if its weight is this close to the bound, relatively.</summary>
    private const double Tolerance = 1e-12;

    private readonly IReadOnlyList<double>? _weights;
    private readonly double _factor = 1;
    private readonly int _exponent;
    private readonly long _unit = 1;
    private readonly bool _isExact = true;

    public CostScale(IReadOnlyList<double>? weights, int count)
    {
        Costs = new long[count];
        _weights = weights;
        if (weights is null)
        {
            Array.Fill(Costs, 1);
            return;
        }

        double total = weights.Sum();
        while (_factor <= 1e15 && !weights.All(weight => Math.Round(weight * _factor) / _factor == weight))
            _factor *= 10;
        _isExact = _factor <= 1e15 && total * _factor < 1L << 53;
        if (!_isExact)
            (_factor, _exponent) = (1, Math.ILogB(LargestTotal) - Math.ILogB(total) - 1);

        long divisor = 0;
        for (int index = 0; index < count; index++)
        {
            Costs[index] = (long)(_isExact ? Math.Round(weights[index] * _factor) : Math.ScaleB(weights[index], _exponent));
            for (long other = Costs[index]; other != 0;)
                (divisor, other) = (other, divisor % other);
        }

        _unit = Math.Max(1, divisor);
        for (int index = 0; index < count; index++)
            Costs[index] /= _unit;
    }

    public long[] Costs { get; }

    public double ToWeight(long cost) => Math.ScaleB(cost * _unit / _factor, -_exponent);

    /// <summary>A set's weight, the lower bound as a weight, and whether they meet.</summary>
    public (double Weight, double LowerBound, bool IsOptimal) Judge(int[] members, long bound)
    {
        long cost = members.Sum(member => Costs[member]);
        if (_isExact)
            return (ToWeight(cost), ToWeight(bound), cost == bound);
        double weight = members.Select(member => _weights![member]).Order().Sum(), lowerBound = ToWeight(bound) * (1 - 1e-15);
        return cost == bound && weight - lowerBound <= Tolerance * weight ? (weight, weight, true) : (weight, Math.Min(weight, lowerBound), false);
    }
}
