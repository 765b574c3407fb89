using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Grows a connected cover from a root, after Guha and Khuller: always add the adjacent vertex with the most new elements per
/// cost. When none has any, the frontier moves on by shortest paths, and a path joins only if it leads to a gain.
/// </summary>
internal static class BackboneGrowth
{
    /// <summary>
    /// The root's component among the allowed vertices must cover all elements. Preferred vertices join whenever they are adjacent.
    /// </summary>
    public static Backbone Grow(Adjacency graph, Cover cover, ulong[] allowed, int root, ulong[]? preferred = null)
    {
        var backbone = new Backbone(graph, cover, []);
        ulong[] unseen = [.. allowed];
        int[] parents = new int[graph.RowCount], buffer = graph.NewBuffer();
        double[] distances = new double[graph.RowCount];
        using var frontier = new VertexHeap();
        frontier.Reset(graph.RowCount);
        Reach(root, -1);
        while (backbone.Missing > 0)
        {
            int vertex = frontier.Top;
            double key = Key(vertex, backbone.CountCovered(vertex, 0));
            if (key < frontier.TopKey)
            {
                frontier.Update(vertex, key);
                continue;
            }

            frontier.Pop();
            for (int step = vertex; key > 0 && step >= 0 && !backbone.Contains(step); step = parents[step])
            {
                backbone.Add(step);
                distances[step] = 0;
            }

            foreach (int neighbor in graph.ListInside(vertex, unseen, buffer))
                Reach(neighbor, vertex);
        }

        return backbone;

        void Reach(int vertex, int parent)
        {
            Bitset.Remove(unseen, vertex);
            parents[vertex] = parent;
            distances[vertex] = cover.Costs[vertex] + (parent < 0 ? 0 : distances[parent]);
            frontier.Push(vertex, Key(vertex, cover.Sets.Length(vertex)));
        }

        double Key(int vertex, int gain)
        {
            if (parents[vertex] < 0 || (preferred is not null && Bitset.Contains(preferred, vertex)))
                return double.MaxValue;
            return gain > 0 ? GreedyCover.Ratio(gain, (long)distances[vertex]) : -distances[vertex];
        }
    }
}
