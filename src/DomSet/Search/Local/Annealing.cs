using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Annealing;

namespace DomSet.Search;

/// <summary>
/// Simulated annealing by single flips, on the price of the chosen sets plus a penalty for each uncovered element: the
/// cost of its cheapest set. Sweeps compare 64 deltas at a time with random thresholds, so only the flips that happen
/// take time. It calibrates itself in two ways. The temperature is steered so that the uphill energy per member and
/// sweep falls along a fixed curve. And where members cover many elements alone, sets are priced at a multiple of their
/// cost for most of a run, since the search could otherwise hardly ever drop one.
/// </summary>
internal sealed class Annealing : IMethod
{
    private const double SteepestSteering = 10;

    /// <summary>A large cover is swept in stretches, between which the work limit is looked at.</summary>
    private const int SetsPerStretch = 1 << 17;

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
    private int _sweptTo;

    public Annealing(Incumbent incumbent, SeededRandom random)
    {
        _incumbent = incumbent;
        Cover cover = incumbent.Cover;
        _typicalPrice = PriceRange.Typical(cover);
        double scale = _typicalPrice * incumbent.Sets.Length / Math.Max(1, incumbent.Cost);
        _prices = Array.ConvertAll(cover.Costs,
            cost => (int)Math.Clamp(Math.Round(cost * scale), 1, PriceRange.DearestPerTypical * _typicalPrice));
        _cheapestSet = new int[cover.ElementCount];
        for (int element = 0; element < cover.ElementCount; element++)
            _cheapestSet[element] = cover.CheapestSetOf(element);
        Func<int, int> penalty = cover.IsUniform ? _ => _prices[0] : element => _prices[_cheapestSet[element]];
        _state = new CoverState(cover, incumbent.Sets, set => _prices[set], penalty);
        _repaired = new bool[cover.SetCount];
        _thresholds = new Thresholds(random, cover.SetCount);
        _startTemperature = Settings.FirstTemperature * _typicalPrice;
    }

    public static MethodKind Kind { get; } = new("annealing", "local search", Turn.Improving,
        Terms.Costs, (part, random) => new Annealing(part.Incumbent, random))
    {
        Suits = part => !part.IsDense,
        SuitsHuge = _ => true,
    };

    public void Run(WorkLimit workLimit)
    {
        long entries = _incumbent.Cover.EntryCount;

        // A stage on a large component may be as long as one sweep.
        long longest = Math.Max(Settings.LongestStage, _prices.Length);
        long stage = Math.Clamp(workLimit.Amount / Settings.Stages, Settings.ShortestStage, longest);
        long nextHarvest = Tuning.StepsPerEntryBetweenMerges * entries;
        int markup = ChooseMarkup();
        double temperature = _startTemperature;
        do
        {
            SetMarkup(workLimit.Fraction < Settings.MarkupShare ? markup : 1);
            temperature = RunStage(temperature, stage, workLimit);
            if (workLimit.Fraction < Settings.CalibrationShare)
                _startTemperature = temperature;
            if (workLimit.Steps >= nextHarvest || workLimit.IsSpent)
            {
                Harvest();
                workLimit.Spend(4 * entries);
                nextHarvest = workLimit.Steps + Tuning.StepsPerEntryBetweenMerges * entries;
            }
        }
        while (!workLimit.IsSpent);
    }

    /// <summary>Sweeps for some steps, and returns the temperature that would have given the heat that was wanted.</summary>
    private double RunStage(double temperature, long steps, WorkLimit workLimit)
    {
        _thresholds.SetTemperature(temperature);
        workLimit.Spend(_thresholds.Steps);
        double perMember = Settings.FirstHeat * Math.Pow(Settings.LastHeat / Settings.FirstHeat, workLimit.Fraction);
        double wanted = 0;
        _heat = 0;
        for (long end = workLimit.Steps + steps; workLimit.Steps < end && !workLimit.IsSpent;)
        {
            int start = _sweptTo % _state.Deltas.Length;
            _sweptTo = Math.Min(start + SetsPerStretch, _state.Deltas.Length);
            workLimit.Spend(Sweep(start, _sweptTo));
            wanted += perMember * _incumbent.Sets.Length * (_sweptTo - start) / _state.Deltas.Length;
        }

        double shortfall = Math.Clamp((wanted + 1) / (_heat / _typicalPrice + 1), 1 / SteepestSteering, SteepestSteering);
        temperature *= Math.Pow(shortfall, Settings.SteeringExponent);
        return Math.Clamp(temperature, Settings.LowestTemperature * _typicalPrice,
            Settings.HighestTemperature * _typicalPrice);
    }

    /// <summary>From the mean loss of the members, in units of their prices.</summary>
    private int ChooseMarkup()
    {
        double losses = 0;
        double prices = 1;
        for (int set = 0; set < _prices.Length; set++)
        {
            if (!_state.Chosen[set])
                continue;
            losses += _state.Deltas[set] + (double)_markup * _prices[set];
            prices += _prices[set];
        }

        return Math.Clamp((int)(losses / prices / Settings.ElementsPerMarkup), 1, Settings.HighestMarkup);
    }

    private void SetMarkup(int markup)
    {
        for (int set = 0; set < _prices.Length && markup != _markup; set++)
            _state.Deltas[set] += (_state.Chosen[set] ? _markup - markup : markup - _markup) * _prices[set];
        _markup = markup;
    }

    /// <summary>Returns its steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Sweep(int start, int end)
    {
        CoverState state = _state;
        int[] deltas = state.Deltas;
        long steps = (end - start) / 8 + 10;
        long heat = 0;
        for (int block = start; block < end; block += 64)
        {
            ReadOnlySpan<int> limits = _thresholds.NextBlock();
            ReadOnlySpan<int> values = deltas.AsSpan(block, 64);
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
