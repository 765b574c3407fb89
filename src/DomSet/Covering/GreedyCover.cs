using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The fast answer for any cover: take the set with the most new elements per cost, then drop what is not needed.
/// </summary>
internal static class GreedyCover
{
    /// <summary>Extends distinct sets to a cover, and prunes that until it is minimal.</summary>
    public static int[] Complete(Cover cover, ReadOnlySpan<int> start, Budget? guard = null)
    {
        List<int> chosen = [.. start];
        ulong[] covered = Bitset.Create(cover.ElementCount);
        foreach (int set in start)
            cover.Sets.Mark(set, covered);
        int missing = cover.ElementCount - Bitset.Count(covered);

        // Gains only fall, so a key is an upper bound, and only the top needs a recount.
        using var heap = new VertexHeap();
        heap.Reset(cover.SetCount);
        for (int set = 0; set < cover.SetCount && missing > 0; set++)
        {
            guard?.Insist(cover.Sets.Length(set));
            if ((start.IsEmpty ? cover.Sets.Length(set) : cover.Sets.CountOutside(set, covered)) is > 0 and int gain)
                heap.Push(set, Ratio(gain, cover.Costs[set]));
        }

        while (missing > 0)
        {
            int set = heap.Top;
            int gain = cover.Sets.CountOutside(set, covered);
            guard?.Insist(cover.Sets.Length(set));
            if (gain > 0 && Ratio(gain, cover.Costs[set]) < heap.TopKey)
            {
                heap.Update(set, Ratio(gain, cover.Costs[set]));
                continue;
            }

            heap.Pop();
            if (gain > 0)
            {
                chosen.Add(set);
                cover.Sets.Mark(set, covered);
                missing -= gain;
            }
        }

        return Prune(cover, [.. chosen]);
    }

    /// <summary>A free set ranks above all others.</summary>
    public static double Ratio(int gain, long cost) => gain / (cost + 1e-12);

    /// <summary>Drops sets that are not needed: the dearest first, and the latest among equals.</summary>
    public static int[] Prune(Cover cover, ReadOnlySpan<int> chosen)
    {
        int[] counts = new int[cover.ElementCount], buffer = cover.Sets.NewBuffer();
        for (int index = 0; index < chosen.Length; index++)
        {
            cover.Sets.Expect(chosen, index);
            foreach (int element in cover.Sets.List(chosen[index], buffer))
                counts[element]++;
        }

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
                if (counts[element] == 1)
                    return true;
            }

            return false;
        }
    }
}
