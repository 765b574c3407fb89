using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Simulated annealing by single flips, on the price of the chosen sets plus a penalty for each uncovered element: the cost of its
/// cheapest set. Sweeps compare 64 deltas at a time with random thresholds, so only the flips that happen take time.
/// It calibrates itself in two ways. The temperature is steered so that the uphill energy per member and sweep falls along a fixed
/// curve. And where members cover many elements alone, sets are priced at a multiple of their cost for most of a run, since the
/// search could otherwise hardly ever drop one.
/// </summary>
internal sealed class Annealing : IMethod
{
    // Uphill energy per member and sweep, in typical prices. Hotter states are far from any good set, and colder ones are frozen.
    private const double FirstHeat = 4e-3;
    private const double LastHeat = 2e-4;

    // The markup is the members' mean loss over this. It ends before the run does, so that the last holes are filled.
    private const double ElementsPerMarkup = 2.4;
    private const double MarkupShare = 0.92;
    private const int HighestMarkup = 4;

    private readonly Incumbent _incumbent;
    private readonly CoverState _state;
    private readonly Thresholds _thresholds;
    private readonly int[] _cheapestSet;
    private readonly int[] _prices;
    private readonly bool[] _repaired;
    private readonly double _typicalPrice;
    private double _startTemperature;
    private double _heat;
    private int _markup = 1;

    public Annealing(Incumbent incumbent, SeededRandom random)
    {
        _incumbent = incumbent;
        Cover cover = incumbent.Cover;
        _typicalPrice = Math.Clamp((1 << 24) / cover.Sets.MaxLength, 1, 4096);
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

        _state = new CoverState(cover, set => _prices[set], element => _prices[_cheapestSet[element]]);
        _repaired = new bool[cover.SetCount];
        _thresholds = new Thresholds(random, cover.SetCount);
        _startTemperature = 0.12 * _typicalPrice;
        foreach (int set in incumbent.Sets)
            _state.Flip(set);
    }

    public void Run(Budget budget)
    {
        long entries = _incumbent.Cover.EntryCount, stage = Math.Clamp(budget.Amount / 300, 5000, 200_000), nextHarvest = 50 * entries;
        int markup = ChooseMarkup();
        double temperature = _startTemperature;
        do
        {
            SetMarkup(budget.Fraction < MarkupShare ? markup : 1);
            _thresholds.SetTemperature(temperature);
            budget.Spend(_thresholds.Steps);
            double wanted = 0, perSweep = FirstHeat * Math.Pow(LastHeat / FirstHeat, budget.Fraction) * _incumbent.Sets.Length;
            _heat = 0;
            for (long stageEnd = budget.Steps + stage; budget.Steps < stageEnd && budget.Spend(Sweep());)
                wanted += perSweep;

            // The heat grows with about the tenth power of the temperature, hence the small exponent.
            temperature = Math.Clamp(temperature * Math.Pow(Math.Clamp((wanted + 1) / (_heat / _typicalPrice + 1), 0.1, 10), 0.03),
                0.002 * _typicalPrice, 2 * _typicalPrice);
            _startTemperature = budget.Fraction < 0.1 ? temperature : _startTemperature;
            if (budget.Steps >= nextHarvest || budget.IsSpent)
            {
                Harvest();
                budget.Spend(4 * entries);
                nextHarvest = budget.Steps + 50 * entries;
            }
        }
        while (!budget.IsSpent);
    }

    /// <summary>From the mean loss of the members, in units of their prices.</summary>
    private int ChooseMarkup()
    {
        double losses = 0, prices = 1;
        for (int set = 0; set < _prices.Length; set++)
        {
            if (_state.Chosen[set])
                (losses, prices) = (losses + _state.Deltas[set] + (double)_markup * _prices[set], prices + _prices[set]);
        }

        return Math.Clamp((int)(losses / prices / ElementsPerMarkup), 1, HighestMarkup);
    }

    private void SetMarkup(int markup)
    {
        for (int set = 0; set < _prices.Length && markup != _markup; set++)
            _state.Deltas[set] += (_state.Chosen[set] ? _markup - markup : markup - _markup) * _prices[set];
        _markup = markup;
    }

    /// <summary>Returns its steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Sweep()
    {
        CoverState state = _state;
        int[] deltas = state.Deltas;
        long steps = deltas.Length / 8 + 10, heat = 0;
        for (int block = 0; block < deltas.Length; block += 64)
        {
            ReadOnlySpan<int> limits = _thresholds.NextBlock(), values = deltas.AsSpan(block, 64);
            for (ulong ready = LaneMasks.AtMost(values, limits); ready != 0;)
            {
                int lane = BitOperations.TrailingZeroCount(ready);
                heat += Math.Max(0, values[lane]);
                steps += state.Flip(block + lane);
                ready = LaneMasks.AtMost(values, limits) & (~1UL << lane);
            }

            while (_thresholds.TryTakeRare(out int lane, out double limit))
            {
                if (values[lane] > limit)
                    continue;
                heat += Math.Max(0, values[lane]);
                steps += state.Flip(block + lane);
            }
        }

        _heat += heat;
        return steps;
    }

    /// <summary>Repairs a copy of the state, and lets the incumbent take what is good in it.</summary>
    private void Harvest()
    {
        _state.Chosen.CopyTo(_repaired, 0);
        CoverState.Coverage[] coverages = _state.Coverages;
        for (int element = 0; element < coverages.Length; element++)
        {
            if (coverages[element].Count == 0)
                _repaired[_cheapestSet[element]] = true;
        }

        _incumbent.Merge(_repaired);
    }
}
