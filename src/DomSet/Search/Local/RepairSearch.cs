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
    private const int MostCandidates = 512;

    private readonly BitChoice _choice = new(dense);
    private readonly int[] _buffer = new int[Math.Max(dense.SetCount, dense.ElementCount)];
    private readonly int[] _byCost = [.. Enumerable.Range(0, dense.SetCount).OrderBy(set => dense.Costs[set])];

    public void Run(Budget budget)
    {
        int[] current = incumbent.Sets;
        while (!budget.IsSpent && current.Length > 0)
        {
            _choice.Members.Clear();
            _choice.Members.AddRange(current);
            int banned = -1;
            for (int removals = 1 + random.Next(Math.Min(4, current.Length)); removals > 0; removals--)
                _choice.Members.Remove(banned = _choice.Members[random.Next(_choice.Members.Count)]);
            while (budget.Spend(_choice.Recount()) && !_choice.IsCover)
                _choice.Members.Add(BestAddition(banned, budget));
            if (!_choice.IsCover)
                return;

            Prune(budget);
            double allowance = -0.15 * (1 - budget.Fraction) * incumbent.Cost / current.Length * Math.Log(random.NextUnit());
            if (_choice.Cost <= dense.CostOf(current) + allowance)
                incumbent.Offer(current = [.. _choice.Members]);
        }
    }

    /// <summary>The best set of a random uncovered element. If it has very many, only its cheapest are counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestAddition(int banned, Budget budget)
    {
        Span<int> open = Bitset.List(_choice.Uncovered, _buffer);
        ReadOnlySpan<ulong> holders = dense.Elements.Dense[open[random.Next(open.Length)]];
        (int best, double bestRatio, int counted) = (banned, -1, 0);
        foreach (int set in _byCost)
        {
            if (GreedyCover.Ratio(open.Length, dense.Costs[set]) <= bestRatio || (counted >= MostCandidates && !dense.IsUniform))
                break;
            if (!Bitset.Contains(holders, set) || set == banned)
                continue;
            counted++;
            double ratio = GreedyCover.Ratio(dense.Sets.Length(set) - dense.Sets.Dense.CountOutside(set, _choice.Uncovered),
                dense.Costs[set]) * (1 - 0.1 * random.NextUnit());
            if (ratio > bestRatio)
                (best, bestRatio) = (set, ratio);
        }

        budget.Spend(counted * (_choice.RowSteps + 8L) + open.Length + 50);
        return best;
    }

    private void Prune(Budget budget)
    {
        for (int dearest = 0; dearest >= 0; budget.Spend(_choice.Recount()))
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
