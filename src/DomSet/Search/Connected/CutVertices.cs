using System.Runtime.CompilerServices;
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong[] Find(Adjacency graph, ReadOnlySpan<ulong> inside, int root, WorkLimit? guard = null)
    {
        ulong[] cuts = Bitset.Create(graph.RowCount);
        int[] entered = new int[graph.RowCount];
        var path = GC.AllocateUninitializedArray<Visit>(graph.RowCount);
        int clock = 0;
        int rootChildren = 0;
        path[0] = Enter(graph, root, ++clock, entered);
        for (int depth = 0; depth >= 0;)
        {
            guard?.ThrowIfExpired(StepsPerArc);
            ref Visit visit = ref path[depth];
            int next = NextNeighbor(graph, ref visit);
            if (next < 0 && --depth >= 0)
            {
                ref Visit parent = ref path[depth];
                if (depth > 0 && visit.Low >= parent.Entered)
                    Bitset.Add(cuts, parent.Vertex);
                parent.Low = Math.Min(parent.Low, visit.Low);
            }
            else if (next >= 0 && entered[next] > 0)
            {
                visit.Low = Math.Min(visit.Low, entered[next]);
            }
            else if (next >= 0 && Bitset.Contains(inside, next))
            {
                rootChildren += depth == 0 ? 1 : 0;
                path[++depth] = Enter(graph, next, ++clock, entered);
            }
        }

        if (rootChildren > 1)
            Bitset.Add(cuts, root);
        return cuts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Visit Enter(Adjacency graph, int vertex, int clock, int[] entered)
    {
        entered[vertex] = clock;
        if (graph.IsDense)
            return new Visit { Vertex = vertex, Entered = clock, Low = clock };
        int[] offsets = graph.Sparse.Offsets;
        foreach (int neighbor in graph.Sparse[vertex])
        {
            Prefetch.At<int>(entered, neighbor);
            Prefetch.At<int>(offsets, neighbor);
        }

        return new Visit { Vertex = vertex, Entered = clock, Low = clock, Cursor = offsets[vertex], End = offsets[vertex + 1] };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextNeighbor(Adjacency graph, ref Visit visit)
    {
        if (graph.IsDense)
            return (visit.Cursor = Bitset.Next(graph.Dense[visit.Vertex], visit.Cursor) + 1) - 1;
        return visit.Cursor < visit.End ? graph.Sparse.Items[visit.Cursor++] : -1;
    }

    /// <summary>All that the search needs of a vertex on its path, so that going back reads nothing else.</summary>
    private struct Visit
    {
        public int Vertex;
        public int Entered;
        public int Low;
        public int Cursor;
        public int End;
    }
}
