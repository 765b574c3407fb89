namespace DomSet.Graphs;

/// <summary>Counts connected components, ignoring the direction of arcs.</summary>
internal static class Connectivity
{
    public static (int Components, int IsolatedVertices) Count(Adjacency graph)
    {
        int[] parents = new int[graph.RowCount], buffer = graph.NewBuffer();
        var components = DisjointSets.Singletons(parents);
        int count = graph.RowCount, isolated = 0;
        for (int vertex = 0; vertex < graph.RowCount && count > 1; vertex++)
        {
            foreach (int neighbor in graph.List(vertex, buffer))
                count -= components.Union(vertex, neighbor) ? 1 : 0;
        }

        foreach (int parent in parents)
            isolated += parent == -1 ? 1 : 0;
        return (count, isolated);
    }
}
