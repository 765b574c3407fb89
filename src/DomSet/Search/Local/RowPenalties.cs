using System.Runtime.InteropServices;
using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// The price of breaking each limit of a cover: its side rows, its budget or coverage, and each element that may not be
/// missed. A price rises while its limit is broken, and falls while it holds, so it comes near the limit's multiplier.
/// Early on, room within a limit earns nearly what the excess costs, which lets distant regions trade.
/// </summary>
internal sealed class RowPenalties
{
    /// <summary>How far a price can move from where it starts, as a factor.</summary>
    private const double Range = 1000;

    /// <summary>An element's price never falls below its cheapest set's cost times this.</summary>
    private const double Markup = 1.1;

    private readonly Cover _cover;
    private readonly Evaluation _choice;
    private readonly Limit[] _limits;
    private readonly Limit? _overall;
    private readonly double[] _floors = [];
    private double _spread = 1;

    /// <param name="cover">In lists.</param>
    /// <param name="choice">Near a solution.</param>
    /// <param name="setCost">What a typical member costs.</param>
    /// <param name="setProfit">What a weak member alone covers.</param>
    public RowPenalties(Cover cover, Evaluation choice, double setCost, double setProfit)
    {
        _cover = cover;
        _choice = choice;
        Unit = cover.HasBudget ? setProfit : setCost;
        SideRows sides = cover.Sides!;
        _limits =
        [
            .. sides.OfSets.Select((row, place) =>
                new Limit(row.Low, row.High, Unit / 2 / MeanAmountOf(row), choice.Sums[place] == row.Low && row.Low > 0)),
            .. sides.OfElements.Select(row => new Limit(row.Low, long.MaxValue, Unit / 2 / setProfit, isLowBinding: true)),
        ];
        ElementPrices = new double[cover.ElementCount];
        if (cover.PartialCover is { } partial)
        {
            _overall = new Limit(long.MinValue, partial.Limit, Unit / (partial.IsBudget ? setCost : setProfit),
                isLowBinding: false);
            return;
        }

        _floors = [.. Enumerable.Range(0, cover.ElementCount).Select(element =>
            Markup * Math.Max(Unit / 2, cover.Costs[cover.CheapestSetOf(element)]))];
        _floors.CopyTo(ElementPrices, 0);
    }

    /// <summary>What a member is worth in the objective.</summary>
    public double Unit { get; }

    /// <summary>Per element, about what its profit or one of its needs is worth.</summary>
    public double[] ElementPrices { get; }

    /// <summary>What a unit of profit is worth, apart from any side row.</summary>
    public double ProfitPrice => _cover.HasBudget ? 1 : _overall!.Price;

    /// <summary>The objective, with the price of the budget or the coverage.</summary>
    public double Overall => _cover.HasBudget
        ? _choice.Missed + _overall!.PenaltyAt(_choice.Cost, _spread)
        : _choice.Cost + (_overall?.PenaltyAt(_choice.Missed, _spread) ?? 0);

    /// <summary>What the present trial has changed in the side rows' penalties.</summary>
    public double ChangeInRows()
    {
        double change = 0;
        foreach (int row in CollectionsMarshal.AsSpan(_choice.TouchedRows))
        {
            Limit limit = _limits[row];
            change += limit.PenaltyAt(_choice.Sums[row], _spread) - limit.PenaltyAt(limit.Sum, _spread);
            limit.Sum = _choice.Sums[row];
        }

        return change;
    }

    /// <summary>After a trial that was taken back.</summary>
    public void Revert()
    {
        foreach (int row in CollectionsMarshal.AsSpan(_choice.TouchedRows))
            _limits[row].Sum = _choice.Sums[row];
    }

    /// <summary>What taking a set would add, apart from its elements.</summary>
    public double PriceOf(int set)
    {
        long cost = _cover.Costs[set];
        double price = _cover.HasBudget ? _overall!.ChangeBy(_choice.Cost, cost, _spread) : cost;
        foreach (int row in _cover.Sides!.RowsOfSet[set])
            price += _limits[row].ChangeBy(_choice.Sums[row], _cover.Sides.All[row].AmountOf(set), _spread);
        return price;
    }

    /// <param name="rise">The factor for a broken limit.</param>
    /// <param name="fall">The factor for one that holds.</param>
    /// <param name="spread">From 0, where room earns all that excess costs, to 1, where it earns nothing.</param>
    /// <param name="missed">Gets the elements that lack something.</param>
    public void Adapt(double rise, double fall, double spread, List<int> missed)
    {
        _spread = spread;
        for (int row = 0; row < _limits.Length; row++)
            _limits[row].Adapt(_choice.Sums[row], rise, fall);

        // Where nothing may be missed there is no room to balance the excess, so the price must rise more slowly.
        bool isStrict = _cover.PartialCover is { IsBudget: false, Limit: 0 } && spread < 1;
        _overall?.Adapt(_cover.HasBudget ? _choice.Cost : _choice.Missed, isStrict
            ? Math.Pow(rise, Tuning.Penalties.StrictPace)
            : rise, fall);
        missed.Clear();
        for (int element = 0; element < ElementPrices.Length; element++)
        {
            bool isMissed = _choice.Flow is { } flow ? flow.UnservedOf(element) > 0 : _choice.Lacks[element] > 0;
            if (isMissed)
                missed.Add(element);
            ref double price = ref ElementPrices[element];
            price = _cover.PartialCover is { } partial
                ? partial.Profits[element] * RateOf(element)
                : Math.Clamp(price * (isMissed ? rise : fall), _floors[element], Range * _floors[element]);
        }
    }

    private static double MeanAmountOf(SideRow row) => Math.Max(1, row.Items.Select(row.AmountOf).DefaultIfEmpty().Average());

    private double RateOf(int element)
    {
        double rate = ProfitPrice;
        foreach (int row in _cover.Sides!.RowsOfElement[element])
            rate += _limits[row].Price;
        return rate;
    }

    private sealed class Limit(long low, long high, double first, bool isLowBinding)
    {
        /// <summary>Whether the lower end is the one that was last broken.</summary>
        private bool _isLowBinding = isLowBinding;
        private readonly double _first = first;

        public double Price { get; private set; } = first;

        /// <summary>As of the last accepted move.</summary>
        public long Sum { get; set; }

        public double PenaltyAt(long sum, double spread)
        {
            double excess = Math.Max(0, Math.Max((double)low - sum, (double)sum - high));
            double toward = _isLowBinding ? (double)low - sum : (double)sum - high;
            return Price * ((1 - spread) * toward + 2 * spread * excess);
        }

        public double ChangeBy(long sum, long change, double spread) =>
            PenaltyAt(sum + change, spread) - PenaltyAt(sum, spread);

        public void Adapt(long sum, double rise, double fall)
        {
            Sum = sum;
            bool isBroken = sum < low || sum > high;
            if (isBroken && _isLowBinding != sum < low)
            {
                _isLowBinding = sum < low;
                Price = Math.Min(Price, _first);
            }

            Price = Math.Clamp(Price * (isBroken ? rise : fall), _first / Range, _first * Range);
        }
    }
}
