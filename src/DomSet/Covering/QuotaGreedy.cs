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
    private readonly List<int> _chosen = [];
    private long _cost;
    private long _missed;

    private QuotaGreedy(Cover cover)
    {
        _cover = cover;
        _quota = cover.Quota!;
        _gains = new Gains(cover);
        _missed = _quota.TotalWorth;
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
            other.TakeFrom([all.MaxBy(other.GainOf)]);
            other.TakeFrom(all);
            greedy = other._missed < greedy._missed ? other : greedy;
        }

        // What the pruning frees of a budget can buy more.
        int[] pruned = Prune(cover, [.. greedy._chosen]);
        return cover.HasBudget && pruned.Length < greedy._chosen.Count && greedy._missed > 0 ? Complete(cover, pruned) : pruned;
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

    /// <summary>What a set adds that is of use, which never rises.</summary>
    private long GainOf(int set) =>
        _quota.IsBudget && _cover.Costs[set] > _quota.Limit - _cost ? 0 : Math.Min(_gains.Of(set), Wanted);

    private void TakeFrom(ReadOnlySpan<int> sets)
    {
        using var heap = new VertexHeap();
        heap.Reset(_cover.SetCount);
        foreach (int set in sets)
            heap.Push(set, GreedyCover.Ratio(GainOf(set), _cover.Costs[set]));
        while (Wanted > 0 && heap.Count > 0 && heap.TopKey > 0)
        {
            int set = heap.Top;
            double ratio = GreedyCover.Ratio(GainOf(set), _cover.Costs[set]);
            if (ratio < heap.TopKey)
            {
                heap.Update(set, ratio);
                continue;
            }

            _chosen.Add(heap.Pop());
            _cost += _cover.Costs[set];
            _missed -= _gains.Take(set);
        }
    }
}
