using System.Diagnostics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The fast answer for any cover: take the set with the most new elements per cost, then drop what is not needed.
/// </summary>
internal static class GreedyCover
{
    /// <summary>From so many sets on, a heap no longer fits the cache.</summary>
    private const int BucketsFromSets = 700_000;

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
        if (cover.SetCount < BucketsFromSets)
            TakeByHeap(cover, choice, guard);
        else
            TakeByBuckets(cover, choice, guard);
        return choice.Missing > 0 ? null : Prune(cover, [.. choice.Sets]);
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
        {
            cover.Sets.Expect(chosen, index, step: -1);
            (IsNeeded(chosen[index]) ? kept : spare).Add(chosen[index]);
        }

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

    /// <summary>Gains only fall, so a key is an upper bound, and only the top needs a recount.</summary>
    private static void TakeByHeap(Cover cover, Choice choice, Allowance? guard)
    {
        using var heap = new VertexHeap();
        heap.Reset(cover.SetCount);
        for (int set = 0; set < cover.SetCount && choice.Missing > 0; set++)
        {
            if (choice.RatioOf(set, guard) is > 0 and double ratio)
                heap.Push(set, ratio);
        }

        while (choice.Missing > 0 && heap.Count > 0)
        {
            double ratio = choice.RatioOf(heap.Top, guard);
            if (ratio == 0)
                heap.Pop();
            else if (ratio < heap.TopKey)
                heap.Update(heap.Top, ratio);
            else
                choice.TryTake(heap.Pop());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TakeByBuckets(Cover cover, Choice choice, Allowance? guard)
    {
        var queue = new BucketQueue();
        for (int set = cover.SetCount - 1; set >= 0 && choice.Missing > 0; set--)
            queue.Push(set, choice.RatioOf(set, guard));
        while (choice.Missing > 0 && queue.TryPop(out int set))
        {
            double ratio = choice.RatioOf(set, guard);
            if (ratio > 0 && queue.IsBelowLast(ratio))
                queue.Push(set, ratio);
            else if (ratio > 0)
                choice.TryTake(set);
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

        public int Missing { get; private set; } = cover.ElementCount;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double RatioOf(int set, Allowance? guard)
        {
            guard?.Insist(cover.Sets.Length(set));
            return Ratio(Sets.Count == 0 ? cover.Sets.Length(set) : cover.Sets.CountOutside(set, Covered), cover.Costs[set]);
        }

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
                Missing -= cover.Sets.CountOutside(set, Covered);
                cover.Sets.Mark(set, Covered);
                return true;
            }

            foreach (int element in cover.Sets.List(set, _buffer))
            {
                if (--_needs[element] != 0)
                    continue;
                Bitset.Add(Covered, element);
                Missing--;
            }

            return true;
        }
    }
}
