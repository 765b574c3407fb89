using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Grows a connected cover from a root, after Guha and Khuller: always add the adjacent vertex with the most new
/// elements per cost. When none has any, the frontier moves on by shortest paths, and a path joins only if it leads to
/// a gain.
/// </summary>
internal static class ConnectedGrowth
{
    /// <summary>
    /// The root's component among the allowed vertices must cover all elements. Preferred vertices join whenever they
    /// are adjacent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Grow(Cover cover, int root, ulong[]? preferred = null)
    {
        Adjacency graph = cover.Connection!.Graph;
        List<int> members = [];
        ulong[] isMember = Bitset.Create(graph.RowCount);
        ulong[] covered = Bitset.Create(cover.ElementCount);
        ulong[] unseen = [.. cover.Connection.Allowed];
        int[] parents = new int[graph.RowCount];
        int[] buffer = graph.NewBuffer();
        var frontier = new Frontier();
        Reach(root, parent: -1, parentDistance: 0);
        for (int missing = cover.ElementCount; missing > 0;)
        {
            Expect(cover.Sets, graph, frontier.Upcoming);
            (int vertex, double distance, int level) = frontier.Pop();
            int current = LevelOf(vertex, cover.Sets.CountOutside(vertex, covered), distance);
            if (current < level)
            {
                frontier.Push(vertex, distance, current);
                continue;
            }

            for (int step = vertex; current > 0 && step >= 0 && !Bitset.Contains(isMember, step); step = parents[step])
            {
                members.Add(step);
                Bitset.Add(isMember, step);
                missing -= cover.Sets.CountOutside(step, covered);
                cover.Sets.Mark(step, covered);
            }

            ReadOnlySpan<int> fresh = graph.ListInside(vertex, unseen, buffer);
            for (int place = 0; place < fresh.Length && !cover.Sets.IsDense; place++)
                Prefetch.At<int>(cover.Sets.Sparse.Offsets, fresh[place]);
            foreach (int neighbor in fresh)
                Reach(neighbor, vertex, current > 0 ? 0 : distance);
        }

        return [.. members];

        void Reach(int vertex, int parent, double parentDistance)
        {
            Bitset.Remove(unseen, vertex);
            parents[vertex] = parent;
            double distance = parentDistance + cover.Costs[cover.IsUniform ? 0 : vertex];
            frontier.Push(vertex, distance, LevelOf(vertex, cover.Sets.Length(vertex), distance));
        }

        int LevelOf(int vertex, int gain, double distance)
        {
            if (vertex == root || (preferred is not null && Bitset.Contains(preferred, vertex)))
                return int.MaxValue;
            return Frontier.LevelOf(gain > 0 ? GreedyCover.Ratio(gain, (long)distance) : -distance);
        }
    }

    /// <summary>Asks for the rows of the vertices to come, and for the lengths of their neighbours' rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Expect(Adjacency sets, Adjacency graph, ReadOnlySpan<int> upcoming)
    {
        const int NeighborsAhead = 3;
        sets.Expect(upcoming, 0);
        graph.Expect(upcoming, 0);
        if (sets.IsDense || graph.IsDense || upcoming.Length <= NeighborsAhead)
            return;
        foreach (int neighbor in graph.Sparse[upcoming[NeighborsAhead]])
            Prefetch.At<int>(sets.Sparse.Offsets, neighbor);
    }
}
