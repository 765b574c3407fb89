using System.Diagnostics;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The fast answer for any cover: take the set with the most new elements per cost, then drop what is not needed.
/// </summary>
internal static class GreedyCover
{
    /// <summary>
    /// Extends distinct sets to a solution of a cover without conflicts, and prunes that until it is minimal.
    /// </summary>
    public static int[] Complete(Cover cover, ReadOnlySpan<int> start, Allowance? guard = null) =>
        TryComplete(cover, start, guard) ?? throw new UnreachableException("Only conflicts can stop a greedy cover.");

    /// <summary>
    /// The same for any cover. It leaves out the start's sets that conflict, and returns null if it gets stuck.
    /// </summary>
    public static int[]? TryComplete(Cover cover, ReadOnlySpan<int> start, Allowance? guard = null)
    {
        if (cover.Quota is not null)
            return QuotaGreedy.Complete(cover, start);
        var choice = new Choice(cover);
        for (int element = 0; cover.Conflicts is not null && element < cover.ElementCount; element++)
        {
            // An element's only set goes first, before another can bar it.
            if (cover.Elements.Length(element) == 1)
                choice.TryTake(cover.Elements.List(element, new int[1])[0]);
        }

        foreach (int set in start)
            choice.TryTake(set);
        int missing = cover.ElementCount - Bitset.Count(choice.Covered);

        // Gains only fall, so a key is an upper bound, and only the top needs a recount.
        using var heap = new VertexHeap();
        heap.Reset(cover.SetCount);
        for (int set = 0; set < cover.SetCount && missing > 0; set++)
        {
            guard?.Insist(cover.Sets.Length(set));
            int gain = choice.Sets.Count == 0 ? cover.Sets.Length(set) : cover.Sets.CountOutside(set, choice.Covered);
            if (gain > 0)
                heap.Push(set, Ratio(gain, cover.Costs[set]));
        }

        while (missing > 0 && heap.Count > 0)
        {
            int set = heap.Top;
            int gain = cover.Sets.CountOutside(set, choice.Covered);
            guard?.Insist(cover.Sets.Length(set));
            if (gain > 0 && Ratio(gain, cover.Costs[set]) < heap.TopKey)
            {
                heap.Update(set, Ratio(gain, cover.Costs[set]));
                continue;
            }

            heap.Pop();
            if (gain > 0 && choice.TryTake(set))
                missing -= cover.Needs is null ? gain : gain - cover.Sets.CountOutside(set, choice.Covered);
        }

        return missing > 0 ? null : Prune(cover, [.. choice.Sets]);
    }

    /// <summary>A free set ranks above all others.</summary>
    public static double Ratio(long gain, long cost) => gain / (cost + 1e-12);

    /// <summary>Drops sets that are not needed: the dearest first, and the latest among equals.</summary>
    public static int[] Prune(Cover cover, ReadOnlySpan<int> chosen)
    {
        if (cover.Quota is not null)
            return QuotaGreedy.Prune(cover, chosen);
        int[] counts = cover.CountHolders(chosen);
        int[] buffer = cover.Sets.NewBuffer();
        List<int> kept = [], spare = [];
        for (int index = chosen.Length - 1; index >= 0; index--)
            (IsNeeded(chosen[index]) ? kept : spare).Add(chosen[index]);
        foreach (int set in spare.OrderByDescending(set => cover.Costs[set]))
        {
            if (IsNeeded(set))
            {
                kept.Add(set);
                continue;
            }

            foreach (int element in cover.Sets.List(set, buffer))
                counts[element]--;
        }

        return [.. kept];

        bool IsNeeded(int set)
        {
            foreach (int element in cover.Sets.List(set, buffer))
            {
                if (counts[element] == cover.NeedOf(element))
                    return true;
            }

            return false;
        }
    }

    private sealed class Choice(Cover cover)
    {
        private readonly int[]? _needs = (int[]?)cover.Needs?.Clone();
        private readonly int[] _buffer = cover.Needs is null ? [] : cover.Sets.NewBuffer();

        /// <summary>The sets that are taken, or that conflict with one. A plain cover can do without.</summary>
        private readonly ulong[]? _barred = cover.IsPlain ? null : Bitset.Create(cover.SetCount);

        public List<int> Sets { get; } = [];

        /// <summary>The elements that need no further set.</summary>
        public ulong[] Covered { get; } = Bitset.Create(cover.ElementCount);

        public bool TryTake(int set)
        {
            if (_barred is not null)
            {
                if (Bitset.Contains(_barred, set))
                    return false;
                Bitset.Add(_barred, set);
                cover.Conflicts?.Mark(set, _barred);
            }

            Sets.Add(set);
            if (_needs is null)
            {
                cover.Sets.Mark(set, Covered);
                return true;
            }

            foreach (int element in cover.Sets.List(set, _buffer))
            {
                if (--_needs[element] == 0)
                    Bitset.Add(Covered, element);
            }

            return true;
        }
    }
}
