using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// <see cref="GreedyCover"/> under a quota: take the set with the most new worth per cost, while the budget lasts or
/// until enough is covered.
/// </summary>
internal sealed class QuotaGreedy
{
    private readonly Cover _cover;
    private readonly Quota _quota;
    private readonly Gains _gains;
    private readonly long _cheapest;
    private List<int> _chosen = [];
    private long _cost;
    private long _missed;

    private QuotaGreedy(Cover cover)
    {
        _cover = cover;
        _quota = cover.Quota!;
        _gains = new Gains(cover);
        _missed = _quota.TotalWorth;
        _cheapest = cover.Costs.DefaultIfEmpty().Min();
    }

    /// <summary>The worth that is still to be covered.</summary>
    private long Wanted => _quota.IsBudget ? _missed : _missed - _quota.Limit;

    /// <summary>Takes what it can use of the start, and then further sets.</summary>
    public static int[] Complete(Cover cover, ReadOnlySpan<int> start)
    {
        int[] all = [.. Enumerable.Range(0, cover.SetCount)];
        var greedy = new QuotaGreedy(cover);
        greedy.TakeFrom(start);
        greedy.TakeFrom(all);

        // Cheap sets with little in them can use up just so much that the one valuable set no longer fits.
        if (cover.HasBudget && !cover.IsUniform && start.IsEmpty && cover.SetCount > 0)
        {
            var other = new QuotaGreedy(cover);
            other.TakeFrom([all.MaxBy(set => other.CanAfford(cover.Costs[set]) ? other.GainOf(set) : 0)]);
            other.TakeFrom(all);
            greedy = other._missed < greedy._missed ? other : greedy;
        }

        return cover.HasBudget ? [.. greedy._chosen] : Prune(cover, [.. greedy._chosen]);
    }

    /// <summary>Drops the sets that can be spared: the dearest first, and among equals those that lose least.</summary>
    public static int[] Prune(Cover cover, ReadOnlySpan<int> chosen)
    {
        Quota quota = cover.Quota!;
        int[] counts = cover.CountHolders(chosen);
        int[] buffer = cover.Sets.NewBuffer();
        long slack = quota.IsBudget ? 0 : quota.Limit - cover.Measure(chosen).Missed;
        bool[] isDropped = new bool[cover.SetCount];
        int[] sets = chosen.ToArray();
        foreach (int set in Array.FindAll(sets, set => LossOf(set) <= slack).OrderByDescending(CostOf).ThenBy(LossOf))
        {
            long loss = LossOf(set);
            if (loss > slack)
                continue;
            slack -= loss;
            isDropped[set] = true;
            foreach (int element in cover.Sets.List(set, buffer))
                counts[element]--;
        }

        return Array.FindAll(sets, set => !isDropped[set]);

        long CostOf(int set) => cover.Costs[set];

        long LossOf(int set)
        {
            long loss = 0;
            foreach (int element in cover.Sets.List(set, buffer))
                loss += counts[element] == 1 ? quota.Worths[element] : 0;
            return loss;
        }
    }

    private bool CanAfford(long cost) => !_quota.IsBudget || cost <= _quota.Limit - _cost;

    /// <summary>What a set adds that is of use, which never rises.</summary>
    private long GainOf(int set) => Math.Min(_gains.Of(set), Wanted);

    private double RatioOf(int set) => GreedyCover.Ratio(GainOf(set), _cover.Costs[set]);

    private void TakeFrom(ReadOnlySpan<int> sets)
    {
        using var heap = new VertexHeap();
        heap.Reset(_cover.SetCount);
        do
        {
            foreach (int set in sets)
                heap.Push(set, RatioOf(set));
            sets = TakeFrom(heap);
        }
        while (_quota.IsBudget && TryFreeBudget());
    }

    /// <summary>Returns the sets that it has passed over for being too dear.</summary>
    private int[] TakeFrom(VertexHeap heap)
    {
        var tooDear = new List<int>();
        while (Wanted > 0 && CanAfford(_cheapest) && heap.Count > 0 && heap.TopKey > 0)
        {
            int set = heap.Top;
            if (!CanAfford(_cover.Costs[set]))
            {
                tooDear.Add(heap.Pop());
                continue;
            }

            double ratio = RatioOf(set);
            if (ratio < heap.TopKey)
            {
                heap.Update(set, ratio);
                continue;
            }

            _chosen.Add(heap.Pop());
            _cost += _cover.Costs[set];
            _missed -= _gains.Take(set);
        }

        return [.. tooDear];
    }

    /// <summary>Drops the sets that later ones have made useless, which leaves the gains as they are.</summary>
    private bool TryFreeBudget()
    {
        int[] kept = Prune(_cover, [.. _chosen]);
        bool hasDropped = kept.Length < _chosen.Count;
        _chosen = [.. kept];
        _cost = _cover.CostOf(kept);
        return hasDropped;
    }
}
