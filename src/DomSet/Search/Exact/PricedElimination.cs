using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Elimination;

namespace DomSet.Search;

/// <summary>
/// Elimination in a partial cover. With a price on the cost and one on the missed profit, missing an element is just one more
/// set, and the cover is a plain one that falls into components. Its optimum is a lower bound on the priced sum of any
/// choice, and is itself the best choice for its cost. The prices are moved until two such optima enclose the limit with
/// none between them. On a large sparse cover, regions of those two then nearly always add up to the optimum.
/// </summary>
internal sealed class PricedElimination(Part part, SeededRandom random) : IClaimant
{
    private const double HighestTotal = 1L << 58;

    /// <summary>The first prices are in the relaxation's ratio to about one part in so many.</summary>
    private const double Resolution = 1000;

    private readonly Cover _cover = part.Cover;
    private readonly PartialCover _partial = part.Cover.PartialCover!;
    private double _steps = (double)Settings.PricedStepsPerEntry * part.Cover.EntryCount;
    private double _stride = Settings.FirstPriceStride;

    /// <summary>Of a unit of cost, while no two optima enclose the limit.</summary>
    private double? _worth;
    private Optimum? _within;
    private Optimum? _beyond;
    private bool _isDone;

    public static MethodKind Kind { get; } = new("priced elimination", "elimination", Turn.Opening,
        Terms.Costs | Terms.PartialCover, (part, random) => new PricedElimination(part, random))
    {
        Requires = Terms.PartialCover,
        Suits = Elimination.Suits,
    };

    public double Claim(Round round)
    {
        double amount = (round.WantsProof ? Tuning.Exact.ShareForProof : Settings.SolvingShare) * round.Amount;
        return !_isDone && part.Rate > 0 && amount >= Settings.PricedRuns * _steps ? amount : 0;
    }

    public void Run(WorkLimit workLimit)
    {
        _worth ??= _partial.IsBudget ? part.Rate : 1 / part.Rate;
        while (!_isDone && _steps <= workLimit.Left && !workLimit.IsSpent)
        {
            (long costPrice, long missPrice) = NextPrices();
            _isDone = (double)costPrice * _cover.Costs.Sum() + (double)missPrice * _partial.TotalProfit > HighestTotal
                || costPrice <= 0 || missPrice <= 0;
            if (_isDone)
                return;
            long before = workLimit.Used;
            double allowed = Math.Min(workLimit.Left, Settings.PricedRuns * _steps);
            Cover priced = Priced(costPrice, missPrice);
            bool[]? choice = workLimit.Lend(allowed, share => Elimination.SolveAtOnce(priced, random, share));
            _steps = choice is null ? allowed : workLimit.Used - before;
            if (choice is not null)
                Note(choice[.._cover.SetCount], costPrice, missPrice);
        }
    }

    /// <summary>Those at which the two enclosing optima are equal, or else a guess.</summary>
    private (long Cost, long Miss) NextPrices()
    {
        if (_within is not null && _beyond is not null)
        {
            Measure difference = _within.Measure - _beyond.Measure;
            return (Math.Abs(difference.Missed), Math.Abs(difference.Cost));
        }

        double missPrice = Math.Ceiling(Resolution / _worth!.Value);
        return ((long)Math.Round(_worth.Value * missPrice), (long)missPrice);
    }

    private Cover Priced(long costPrice, long missPrice)
    {
        var rows = new RowWriter(_cover.SetCount + _cover.ElementCount, _cover.ElementCount,
            _cover.EntryCount + _cover.ElementCount);
        for (int set = 0; set < _cover.SetCount; set++)
            rows.Append(_cover.Sets.Sparse[set]);
        for (int element = 0; element < _cover.ElementCount; element++)
            rows.Append([element]);
        return new Cover(rows.Finish(),
            [.. _cover.Costs.Select(cost => cost * costPrice), .. _partial.Profits.Select(profit => profit * missPrice)]);
    }

    private void Note(bool[] chosen, long costPrice, long missPrice)
    {
        var optimum = new Optimum(chosen, _cover.Measure(Selection.ToList(chosen)));
        (long limitPrice, long valuePrice) = _partial.IsBudget ? (costPrice, missPrice) : (missPrice, costPrice);
        long least = SumOf(optimum);
        Int128 left = least - (Int128)limitPrice * _partial.Limit;
        part.Incumbent.RaiseBound((long)Int128.Max(0, (left + valuePrice - 1) / valuePrice));
        part.Incumbent.Merge(chosen);

        _isDone = _within is not null && _beyond is not null && SumOf(_within) == least;
        bool isWithin = _partial.Allows(optimum.Measure);
        _within = isWithin ? optimum : _within;
        _beyond = isWithin ? _beyond : optimum;
        _worth *= isWithin == _partial.IsBudget ? 1 / (1 + _stride) : 1 + _stride;
        _stride *= 2;
        if (_within is not null && _beyond is not null)
            part.Incumbent.Offer(new Crossover(_cover).Combine(Selection.ToList(_within.Chosen), _beyond.Chosen));

        long SumOf(Optimum choice) => costPrice * choice.Measure.Cost + missPrice * choice.Measure.Missed;
    }

    private sealed record Optimum(bool[] Chosen, Measure Measure);
}
