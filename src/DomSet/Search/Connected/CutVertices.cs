using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Tarjan's depth-first search for the vertices whose removal splits an induced subgraph, without recursion.
/// </summary>
internal static class CutVertices
{
    private const int StepsPerArc = 30;

    /// <summary>
    /// The cut vertices of the component of <paramref name="root"/> among the vertices in <paramref name="inside"/>.
    /// </summary>
    public static ulong[] Find(Adjacency graph, ReadOnlySpan<ulong> inside, int root, WorkLimit? guard = null)
    {
        ulong[] cuts = Bitset.Create(graph.RowCount);
        int[] entered = new int[graph.RowCount], low = new int[graph.RowCount], cursor = new int[graph.RowCount],
            path = new int[graph.RowCount];
        int clock = 0, rootChildren = 0;
        entered[path[0] = root] = low[root] = ++clock;
        for (int depth = 0; depth >= 0;)
        {
            guard?.ThrowIfExpired(StepsPerArc);
            int vertex = path[depth], next = NextNeighbor(graph, vertex, ref cursor[vertex]);
            if (next < 0)
            {
                if (--depth > 0 && low[vertex] >= entered[path[depth]])
                    Bitset.Add(cuts, path[depth]);
                if (depth >= 0)
                    low[path[depth]] = Math.Min(low[path[depth]], low[vertex]);
            }
            else if (entered[next] > 0)
            {
                low[vertex] = Math.Min(low[vertex], entered[next]);
            }
            else if (Bitset.Contains(inside, next))
            {
                rootChildren += depth == 0 ? 1 : 0;
                entered[path[++depth] = next] = low[next] = ++clock;
            }
        }

        if (rootChildren > 1)
            Bitset.Add(cuts, root);
        return cuts;
    }

    private static int NextNeighbor(Adjacency graph, int vertex, ref int cursor)
    {
        if (graph.IsDense)
            return (cursor = Bitset.Next(graph.Dense[vertex], cursor) + 1) - 1;
        return cursor < graph.Sparse.Length(vertex) ? graph.Sparse[vertex][cursor++] : -1;
    }
}
