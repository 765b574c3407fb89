using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Swaps;

namespace DomSet.Search;

/// <summary>
/// Simulated annealing for a partial cover, where single flips seldom lead anywhere: members move, leave
/// and join. The temperature is steered so that the part of the moves that go uphill falls along a fixed curve.
/// <para>
/// An open element costs its profit. The rate of the costs rises until the state is below its budget, and falls until it is
/// above, so the weakest member keeps giving way to the best gap.
/// </para>
/// </summary>
internal sealed class SwapAnnealing : IMethod
{
    private const double SteepestSteering = 4;

    private readonly Incumbent _incumbent;
    private readonly PartialCoverRecord _record;
    private readonly SwapState _state;
    private readonly double _typicalCost;
    private readonly double _typicalPenalty;

    /// <summary>Turns a profit into a penalty.</summary>
    private readonly double _scale;
    private readonly double _warmth;
    private double _startTemperature;
    private bool _isRateRising;

    public SwapAnnealing(Incumbent incumbent, SeededRandom random)
    {
        _incumbent = incumbent;
        Cover cover = incumbent.Cover;
        int[] start = incumbent.Sets;
        _typicalCost = Math.Max(1, start.Length > 0 ? (double)cover.CostOf(start) / start.Length : cover.Costs.Average());
        _typicalPenalty = PriceRange.Typical(cover);
        _scale = _typicalPenalty / TypicalProfit(cover.PartialCover!, cover.Sets.MaxLength);
        _record = new PartialCoverRecord(incumbent);
        _state = new SwapState(cover, PenaltyOf, _record, random);
        _state.MoveTo(start);
        _state.Rate = (float)FirstRate();
        _warmth = Part.IsBeyondCache(cover) ? Settings.WarmthBeyondCache : 1;
        _startTemperature = Math.Sqrt(_warmth) * Settings.FirstTemperature * _typicalPenalty;
    }

    public static MethodKind Kind { get; } = new("swap annealing", "local search", Turn.Improving,
        Terms.Costs | Terms.PartialCover, (part, random) => new SwapAnnealing(part.Incumbent, random))
    {
        Requires = Terms.PartialCover,
        Suits = part => part.IsList,
        SuitsHuge = _ => true,
    };

    public void Run(WorkLimit workLimit)
    {
        Cover cover = _incumbent.Cover;

        // Setting up has taken time that the work limit has not seen yet.
        workLimit.Spend(cover.EntryCount);
        long lastHarvest = Part.IsBeyondCache(cover) ? Settings.HarvestStepsPerEntry * cover.EntryCount : 0;
        double runs = Math.Ceiling(workLimit.Amount / (Settings.StepsPerEntry * cover.EntryCount));
        for (; runs > 0 && workLimit.Left > lastHarvest && !workLimit.IsSpent; runs--)
            workLimit.Lend((workLimit.Left - lastHarvest) / runs, Anneal);
    }

    /// <summary>The mean, unless the greatest profit would then have too large a penalty.</summary>
    private static double TypicalProfit(PartialCover partial, int longestSet)
    {
        double mostPerTypical = PriceRange.DearestPerTypical
            * Math.Max(1.0, (double)PriceRange.LargestSum / PriceRange.Finest / Math.Max(1, longestSet));
        return Math.Max(1,
            Math.Max(partial.TotalProfit / (partial.Profits.Length + 0.0), partial.Profits.Max() / mostPerTypical));
    }

    private int PenaltyOf(int element)
    {
        Cover cover = _incumbent.Cover;
        double dearest = (double)PriceRange.DearestPerTypical * PriceRange.LargestSum / cover.Sets.MaxLength;
        return (int)Math.Clamp(Math.Round(cover.PartialCover!.Profits[element] * _scale), 1, dearest);
    }

    /// <summary>The rate at which the best gap just stays open, unless that would make half of the members leave.</summary>
    private double FirstRate()
    {
        long[] costs = _incumbent.Cover.Costs;
        var losses = new List<double>();
        double bestGain = 0;
        for (int set = 0; set < costs.Length; set++)
        {
            double change = costs[set] > 0 ? _state.ChangeOf(set) / (double)costs[set] : 0;
            if (change > 0)
                losses.Add(change);
            bestGain = Math.Max(bestGain, -change);
        }

        losses.Sort();
        return losses.Count > 0 ? Math.Min(bestGain, losses[losses.Count / 2]) : bestGain;
    }

    private void Anneal(WorkLimit workLimit)
    {
        long entries = _incumbent.Cover.EntryCount;
        long between = Tuning.StepsPerEntryBetweenMerges * entries;
        long nextHarvest = between;
        double temperature = _startTemperature;
        while (!workLimit.IsSpent)
        {
            double progress = workLimit.Fraction / Settings.WarmShare;
            _state.Temperature = (float)(progress < 1 ? temperature : Settings.LowestTemperature * _typicalPenalty);
            double wanted = _warmth * Settings.FirstUphill * Math.Pow(Settings.LastUphill / Settings.FirstUphill, progress);
            temperature = Steer(temperature, RunStage(workLimit), wanted);
            if (progress < Tuning.Annealing.CalibrationShare)
                _startTemperature = temperature;
            if (workLimit.Steps >= nextHarvest || workLimit.IsSpent)
            {
                Harvest();
                workLimit.Spend(6 * entries);
                nextHarvest = workLimit.Steps + between;
            }
        }
    }

    private double Steer(double temperature, double uphill, double wanted)
    {
        double shortfall = Math.Clamp(2 * wanted / (uphill + wanted), 1 / SteepestSteering, SteepestSteering);
        return Math.Clamp(temperature * Math.Pow(shortfall, Settings.SteeringExponent),
            Settings.LowestTemperature * _typicalPenalty, Settings.HighestTemperature * _typicalPenalty);
    }

    /// <summary>Returns the part of the moves that went uphill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RunStage(WorkLimit workLimit)
    {
        SwapState state = _state;
        int members = Math.Max(1, state.Members.Count);
        int moves = Math.Clamp(members / 4, Settings.FewestMovesPerStage, Settings.MostMovesPerStage);
        int tries = Math.Clamp(state.Open.Count / members / Settings.OpenPerTry, 1, Settings.MostTries);
        double drift = Settings.PriceDrift * state.Temperature / _typicalCost / members;
        double rate = state.Rate;
        int uphill = 0;
        for (int move = 0; move < moves && !workLimit.IsSpent; move++)
        {
            state.Steps = 10;
            uphill += state.Members.Count > 0 && state.MoveMember() ? 1 : 0;
            for (int attempt = 0; attempt < tries && state.Open.Count > 0; attempt++)
                state.TryAddition();

            long excess = state.Cost - _record.MostCost;
            _isRateRising = excess == 0 ? _isRateRising : excess > 0;
            rate = Math.Max(0, rate + (_isRateRising ? drift : -drift));
            state.Rate = (float)rate;
            workLimit.Spend(state.Steps);
        }

        return (double)uphill / moves;
    }

    private void Harvest()
    {
        _record.HandOver();

        // A state above its budget is cut down, and any other is completed. A huge one has passed its budget often enough.
        if (!Part.IsBeyondCache(_incumbent.Cover))
            _incumbent.MergeCompleted(_state.Members.Items);
    }
}
