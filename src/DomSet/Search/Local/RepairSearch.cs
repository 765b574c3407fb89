using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Remove and repair for dense covers with any costs: drop a few members, cover what that exposes by gain per cost, prune,
/// and keep the result unless it is much worse.
/// </summary>
internal sealed class RepairSearch(Incumbent incumbent, Cover dense, SeededRandom random) : IMethod
{
    private readonly BitChoice _choice = new(dense);
    private readonly int[] _buffer = new int[Math.Max(dense.SetCount, dense.ElementCount)];
    private readonly int[] _byCost = [.. Enumerable.Range(0, dense.SetCount).OrderBy(set => dense.Costs[set])];

    public static MethodKind Kind { get; } = new("remove and repair", "local search", Turn.Improving,
        Terms.Costs, (part, random) => new RepairSearch(part.Incumbent, part.Dense, random))
    {
        Suits = part => part.IsDense,
    };

    public void Run(WorkLimit workLimit)
    {
        int[] current = incumbent.Sets;
        while (!workLimit.IsSpent && current.Length > 0)
        {
            _choice.Members.Clear();
            _choice.Members.AddRange(current);
            int banned = -1;
            for (int removals = 1
                + random.Next(Math.Min(Tuning.Bits.MostRemovals, current.Length)); removals > 0; removals--)
            {
                banned = _choice.Members[random.Next(_choice.Members.Count)];
                _choice.Members.Remove(banned);
            }

            while (workLimit.Spend(_choice.Recount()) && !_choice.IsCover)
                _choice.Members.Add(BestAddition(banned, workLimit));
            if (!_choice.IsCover)
                return;

            Prune(workLimit);
            double temperature = Tuning.Bits.RepairTemperature * (1 - workLimit.Fraction) * incumbent.Cost / current.Length;
            if (_choice.Cost > dense.CostOf(current) - temperature * Math.Log(random.NextUnit()))
                continue;
            current = [.. _choice.Members];
            incumbent.Offer(current);
        }
    }

    /// <summary>The best set of a random uncovered element. If it has very many, only its cheapest are counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestAddition(int banned, WorkLimit workLimit)
    {
        Span<int> open = Bitset.List(_choice.Uncovered, _buffer);
        ReadOnlySpan<ulong> holders = dense.Elements.Dense[open[random.Next(open.Length)]];
        int best = banned;
        double bestRatio = -1;
        int counted = 0;
        foreach (int set in _byCost)
        {
            if (GreedyCover.Ratio(open.Length, dense.Costs[set]) <= bestRatio
                || (counted >= Tuning.Bits.MostCandidates && !dense.IsUniform))
            {
                break;
            }

            if (!Bitset.Contains(holders, set) || set == banned)
                continue;
            counted++;
            int gain = dense.Sets.Length(set) - dense.Sets.Dense.CountOutside(set, _choice.Uncovered);
            double ratio = GreedyCover.Ratio(gain, dense.Costs[set]) * (1 - Tuning.Bits.RepairNoise * random.NextUnit());
            if (ratio > bestRatio)
            {
                best = set;
                bestRatio = ratio;
            }
        }

        workLimit.Spend(counted * (_choice.RowSteps + 8L) + open.Length + 50);
        return best;
    }

    private void Prune(WorkLimit workLimit)
    {
        for (int dearest = 0; dearest >= 0; workLimit.Spend(_choice.Recount()))
        {
            dearest = -1;
            foreach (int member in _choice.Members)
            {
                if ((dearest < 0 || dense.Costs[member] > dense.Costs[dearest])
                    && !KernelSet.Active.Intersects(dense.Sets.Dense[member], _choice.CoveredOnce))
                {
                    dearest = member;
                }
            }

            _choice.Members.Remove(dearest);
        }
    }
}
