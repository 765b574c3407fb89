namespace DomSet.Covering;

/// <summary>
/// Turns weights into whole costs, so that comparisons and bounds are exact. Decimal weights scale by a power of ten without
/// loss. Weights with too many digits for that are rounded down, which keeps every lower bound valid.
/// <para>
/// A weight such as 1e20, which people write for "only if there is no other way", would round all others down to nothing.
/// So weights that dwarf the sum of all lighter ones form a tier with a unit of its own. That unit outweighs all lighter
/// tiers together, and so does its cost, which keeps the order of any two sets.
/// </para>
/// </summary>
internal sealed class CostScale
{
    private const double LargestTotal = 1L << 60;
    private const double LargestExactTotal = 1L << 53;
    private const double LargestDecimalFactor = 1e15;

    /// <summary>A weight starts a tier if it is so many times the sum of those below it.</summary>
    private const double TierGap = 1 << 12;

    /// <summary>
    /// With rounded costs, a proven set counts as optimal if its weight is this close to the bound, relatively.
    /// </summary>
    private const double Tolerance = 1e-12;
    private const double RoundingError = 1e-15;

    private readonly IReadOnlyList<double>? _weights;
    private readonly List<Tier> _tiers = [];

    public CostScale(IReadOnlyList<double>? weights, int count)
    {
        Costs = new long[count];
        _weights = weights;
        if (weights is null)
        {
            Array.Fill(Costs, 1);
            return;
        }

        double[] all = [.. weights];
        double room = LargestTotal;
        foreach (double[] tier in Tier.Decimal(all, room) is null ? SplitIntoTiers(all) : [all])
        {
            double below = all.Where(weight => weight < tier[0]).Sum();
            bool isLightest = below == 0 || tier == all;
            _tiers.Insert(0, isLightest ? Tier.Lightest(tier, room) : Tier.Heavy(tier, below, room));
            room /= tier.Sum(weight => _tiers[0].UnitsOf(weight)) + 1.0;
        }

        AssignCosts(all);
    }

    public long[] Costs { get; }

    /// <summary>The weight of a cost. For a lower bound on the cost, it is one on the weight.</summary>
    public double ToWeight(long cost)
    {
        double weight = _tiers.Count == 0 ? cost : 0;
        for (int index = _tiers.Count - 1; index >= 0; index--)
        {
            long units = Math.DivRem(cost, _tiers[index].UnitCost, out cost);
            weight += _tiers[index].WeightOf(units);
        }

        return weight;
    }

    /// <summary>Whether costs stand for the weights without loss.</summary>
    public bool IsExact => _tiers.TrueForAll(tier => tier.IsExact);

    /// <summary>The highest cost, up to that of all sets, whose weight is at most this.</summary>
    public long MostWithin(double weight)
    {
        double most = weight * (1 + RoundingError);
        long low = 0;
        for (long high = Costs.Sum(); low < high;)
        {
            long middle = high - (high - low) / 2;
            (low, high) = ToWeight(middle) <= most ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>The lowest cost whose weight is at least this part of all.</summary>
    public long LeastToReach(double fraction)
    {
        long total = Costs.Sum();
        double least = fraction * ToWeight(total) * (1 - 3 * RoundingError);
        return fraction == 1 ? total : least <= 0 ? 0 : Math.Min(total, MostWithin(least) + 1);
    }

    /// <summary>No choice that costs at most this weighs more.</summary>
    public double MostWeightOf(long cost) => ToWeight(cost) * (IsExact ? 1 : 1 + Tolerance);

    /// <summary>A set's weight, the lower bound as a weight, and whether they meet.</summary>
    public (double Weight, double LowerBound, bool IsOptimal) Judge(int[] members, long bound)
    {
        long cost = members.Sum(member => Costs[member]);
        if (IsExact)
            return (ToWeight(cost), ToWeight(bound), cost == bound);
        double weight = members.Select(member => _weights![member]).Order().Sum();
        double lowerBound = ToWeight(bound) * (1 - RoundingError);
        bool isOptimal = cost == bound && weight - lowerBound <= Tolerance * weight;
        return (weight, isOptimal ? weight : Math.Min(weight, lowerBound), isOptimal);
    }

    /// <summary>The tiers' weights in ascending order, the heaviest tier first.</summary>
    private static List<double[]> SplitIntoTiers(double[] weights)
    {
        double[] sorted = [.. weights.Order()];
        var tiers = new List<double[]>();
        double below = 0;
        int start = 0;
        for (int index = 0; index < sorted.Length; below += sorted[index++])
        {
            if (below > 0 && sorted[index] > TierGap * below)
            {
                tiers.Insert(0, sorted[start..index]);
                start = index;
            }
        }

        tiers.Insert(0, sorted[start..]);
        return tiers;
    }

    private void AssignCosts(double[] weights)
    {
        long below = 0;
        for (int index = 0; index < _tiers.Count; index++)
        {
            Tier tier = _tiers[index];
            double end = index + 1 < _tiers.Count ? _tiers[index + 1].Lowest : double.PositiveInfinity;
            tier.UnitCost = below + 1;
            for (int set = 0; set < weights.Length; set++)
            {
                if (weights[set] < tier.Lowest || weights[set] >= end)
                    continue;
                Costs[set] = tier.UnitsOf(weights[set]) * tier.UnitCost;
                below += Costs[set];
            }
        }
    }

    /// <summary>Weights from <see cref="Lowest"/> up, counted in units of step × divisor / factor.</summary>
    private sealed class Tier
    {
        private readonly double _step;
        private readonly double _factor;
        private readonly long _divisor = 1;

        private Tier(double[] weights, double step, double factor, bool isExact)
        {
            _step = step;
            _factor = factor;
            IsExact = isExact;
            Lowest = weights.Length == 0 ? 0 : weights.Min();
            long divisor = 0;
            foreach (double weight in weights)
            {
                for (long other = UnitsOf(weight); other != 0;)
                    (divisor, other) = (other, divisor % other);
            }

            _divisor = Math.Max(1, divisor);
        }

        public bool IsExact { get; }

        public double Lowest { get; }

        public long UnitCost { get; set; } = 1;

        /// <summary>Scales by a power of ten, or returns null if that would take too many digits.</summary>
        public static Tier? Decimal(double[] weights, double room)
        {
            double factor = 1;
            while (factor <= LargestDecimalFactor
                && !Array.TrueForAll(weights, weight => Math.Round(weight * factor) / factor == weight))
            {
                factor *= 10;
            }

            bool fits = factor <= LargestDecimalFactor && weights.Sum() * factor < Math.Min(room, LargestExactTotal);
            return fits ? new Tier(weights, 1, factor, isExact: true) : null;
        }

        public static Tier Lightest(double[] weights, double room) => Decimal(weights, room) ?? Rounded(weights, 0, room);

        /// <summary>
        /// Round numbers such as 1e20 and 2.5e20 are multiples of a large power of ten, and the same ones of each
        /// other.
        /// </summary>
        public static Tier Heavy(double[] weights, double below, double room)
        {
            double total = weights.Sum();
            IEnumerable<double> powers = Enumerable.Range(0, 7)
                .Select(digits => Math.Pow(10, Math.Floor(Math.Log10(weights[0])) - digits));
            foreach (double step in powers.Prepend(weights[0]).Where(step => step > below && total / step < room))
            {
                if (Array.TrueForAll(weights,
                    weight => Math.Abs(Math.Round(weight / step) * step - weight) <= RoundingError * weight))
                {
                    return new Tier(weights, step, 1, isExact: true);
                }
            }

            return Rounded(weights, below, room);
        }

        public long UnitsOf(double weight) =>
            (long)(IsExact ? Math.Round(weight / _step * _factor) : weight / _step) / _divisor;

        public double WeightOf(long units) => units * _divisor * _step / _factor;

        /// <summary>Counts in a power of two, by which dividing is exact.</summary>
        private static Tier Rounded(double[] weights, double below, double room)
        {
            int exponent = Math.ILogB(weights.Sum()) + 1 - Math.ILogB(Math.Max(room, 1));
            if (below > 0)
                exponent = Math.Max(exponent, Math.ILogB(below) + 1);
            return new Tier(weights, Math.Clamp(Math.ScaleB(1, exponent), double.Epsilon, double.MaxValue), 1,
                isExact: false);
        }
    }
}
