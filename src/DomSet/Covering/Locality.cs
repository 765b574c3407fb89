using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Renumbers a large cover breadth first. Files often number vertices at random, and the reductions then wait for
/// memory at every step.
/// </summary>
internal static class Locality
{
    private const int FitsInCacheBelow = 1 << 15;

    /// <summary>
    /// The renumbered cover and each set's new index; or null if that would not pay, or if sets and elements are not
    /// the same vertices.
    /// </summary>
    public static (Cover Cover, int[] Places)? Renumber(Cover cover, WorkLimit guard)
    {
        if (cover.SetCount < FitsInCacheBelow || cover.Elements != cover.Sets)
            return null;
        SparseRows rows = cover.Sets.Sparse;
        int[] order = new int[cover.SetCount + 1], places = new int[cover.SetCount],
            offsets = new int[cover.SetCount + 1], items = new int[rows.EntryCount];
        ulong[] seen = Bitset.Create(cover.SetCount);
        for (int head = 0, size = 0, root = 0, filled = 0; head < places.Length; head++)
        {
            for (; head == size; root++)
            {
                order[size] = root;
                size += Bitset.Bit(seen, root) ^ 1;
                Bitset.Add(seen, root);
            }

            guard.ThrowIfExpired(rows.Length(order[head]) + 1);

            // Free of branches on the data, so that the cache misses of several rows overlap.
            foreach (int neighbor in rows[order[head]])
            {
                order[size] = items[filled++] = neighbor;
                size += Bitset.Bit(seen, neighbor) ^ 1;
                Bitset.Add(seen, neighbor);
            }

            offsets[head + 1] = filled;
        }

        long[] costs = cover.IsUniform ? cover.Costs : Array.ConvertAll(order[..^1], set => cover.Costs[set]);
        for (int place = 0; place < places.Length; place++)
            places[order[place]] = place;
        for (int place = 0; place < places.Length; place++)
        {
            Span<int> row = items.AsSpan(offsets[place]..offsets[place + 1]);
            guard.ThrowIfExpired(row.Length + 1);
            foreach (ref int item in row)
                item = places[item];
            CsrAssembly.SortRow(row);
        }

        var renumbered = new Adjacency(new SparseRows(offsets, items, places.Length));
        return (cover.Restrict(renumbered, order, costs, cover.NewPlaces(), transposed: renumbered), places);
    }
}
