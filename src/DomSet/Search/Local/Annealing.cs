using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Simulated annealing on the cost of the chosen sets plus, for each uncovered element, the cost of its cheapest set. A repair
/// therefore never costs more than the penalties it removes. Sweeps compare 64 deltas at a time with random thresholds, so only
/// the flips that happen take time.
/// </summary>
internal sealed class Annealing : IMethod
{
    private const int Thresholds = 1 << 12;

    private readonly Incumbent _incumbent;
    private readonly SeededRandom _random;
    private readonly CoverState _state;
    private readonly int[] _cheapestSet;
    private readonly int[] _prices;
    private readonly float[] _exponentials = new float[Thresholds + 64];
    private readonly int[] _thresholds = new int[Thresholds + 64];
    private readonly bool[] _repaired;
    private readonly double _typicalPrice;

    public Annealing(Incumbent incumbent, SeededRandom random)
    {
        (_incumbent, _random) = (incumbent, random);
        Cover cover = incumbent.Cover;
        _typicalPrice = Math.Max(1, Math.Min(4096, (1 << 24) / cover.Sets.MaxLength));
        double scale = _typicalPrice * incumbent.Sets.Length / Math.Max(1, incumbent.Cost);
        _prices = Array.ConvertAll(cover.Costs, cost => (int)Math.Clamp(Math.Round(cost * scale), 1, 60 * _typicalPrice));
        _cheapestSet = new int[cover.ElementCount];
        for (int element = 0; element < cover.ElementCount; element++)
        {
            int cheapest = cover.Elements.Sparse[element][0];
            foreach (int set in cover.Elements.Sparse[element])
                cheapest = cover.Costs[set] < cover.Costs[cheapest] ? set : cheapest;
            _cheapestSet[element] = cheapest;
        }

        _state = new CoverState(cover, set => _prices[set], element => (int)(Tune.Get("PEN", 1) * _prices[_cheapestSet[element]]));
        _repaired = new bool[cover.SetCount];
        foreach (int set in incumbent.Sets)
            _state.Flip(set);
        for (int index = 0; index < _exponentials.Length; index++)
            _exponentials[index] = (float)-Math.Log(random.NextUnit());
    }

    public void Run(Budget budget)
    {
        double hot = Tune.Get("HOT", 0.2), cold = Tune.Get("COLD", 0.08);
        long mergeInterval = (long)Tune.Get("MERGE", 50) * _incumbent.Cover.EntryCount, nextMerge = mergeInterval, nextReport = 0;
        do
        {
            double temperature = hot * Math.Pow(cold / hot, budget.Fraction);
            SetThresholds(temperature * _typicalPrice);
            long flips = 0, sweeps = 0;
            for (long stageEnd = budget.Steps + 200_000; budget.Steps < stageEnd && !budget.IsSpent; sweeps++)
                flips += Sweep(budget);
            if (budget.Steps >= nextMerge || budget.IsSpent)
            {
                nextMerge = budget.Steps + mergeInterval;
                Harvest();
            }

            if (Tune.Get("V", 0) > 1 && budget.Used > nextReport && budget.Amount > 5e8)
            {
                nextReport = budget.Used + budget.Amount / 12;
                Console.Error.WriteLine($"T {temperature:F3} flips/member {(double)flips / sweeps / _incumbent.Sets.Length:F4} uncov {_state.Coverages.Count(c => c.Count == 0) / (double)_incumbent.Sets.Length:F3} E {_state.Energy / _typicalPrice} best {_incumbent.Cost} steps {budget.Steps / 1e6}");
            }
        }
        while (!budget.IsSpent);
    }

    private void SetThresholds(double temperature)
    {
        for (int index = 0; index < _thresholds.Length; index++)
            _thresholds[index] = (int)(_exponentials[_random.Next(Thresholds)] * temperature);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Sweep(Budget budget)
    {
        CoverState state = _state;
        int[] deltas = state.Deltas;
        int flips = 0;
        long steps = deltas.Length / 8 + 10;
        for (int block = 0; block < deltas.Length; block += 64)
        {
            ReadOnlySpan<int> limits = _thresholds.AsSpan(_random.Next(Thresholds), 64), values = deltas.AsSpan(block, 64);
            for (ulong ready = LaneMasks.AtMost(values, limits); ready != 0; flips++)
            {
                int lane = BitOperations.TrailingZeroCount(ready);
                steps += state.Flip(block + lane);
                ready = LaneMasks.AtMost(values, limits) & (~1UL << lane);
            }
        }

        budget.Spend(steps);
        return flips;
    }

    /// <summary>Repairs a copy of the state, and lets the incumbent take what is good in it.</summary>
    private void Harvest()
    {
        _state.Chosen.CopyTo(_repaired, 0);
        CoverState.Coverage[] coverages = _state.Coverages;
        for (int element = 0; element < coverages.Length; element++)
            _repaired[_cheapestSet[element]] |= coverages[element].Count == 0;
        _incumbent.Merge(_repaired);
    }
}
