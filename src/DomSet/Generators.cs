using DomSet.Graphs;

namespace DomSet;

/// <summary>Graphs for tests and benchmarks. The same arguments give the same graph on every machine.</summary>
public static class Generators
{
    /// <summary>
    /// The model that matches the paper's sparse rows: each vertex joins a random earlier one, then random edges are
    /// added.
    /// </summary>
    public static Graph PaperSparse(int vertexCount, long edgeCount, long seed = 0)
    {
        GraphBuilder builder = Start(vertexCount, edgeCount);
        if (edgeCount < vertexCount - 1)
            throw new ArgumentException($"A connected graph on {vertexCount} vertices needs at least {vertexCount - 1} edges.");
        var random = new SeededRandom(seed);
        long[] treePairs = new long[Math.Max(vertexCount - 1, 0)];
        for (int vertex = 1; vertex < vertexCount; vertex++)
        {
            int parent = random.Next(vertex);
            builder.AddEdge(vertex, parent);
            treePairs[vertex - 1] = PairSampler.PairsAmong(vertex) + parent;
        }

        PairSampler.AddEdges(builder.Edges, vertexCount, edgeCount - treePairs.Length, treePairs, random);
        return builder.Build();
    }

    /// <summary>G(n, m): every graph with exactly these counts is equally likely.</summary>
    public static Graph Uniform(int vertexCount, long edgeCount, long seed = 0)
    {
        GraphBuilder builder = Start(vertexCount, edgeCount);
        PairSampler.AddEdges(builder.Edges, vertexCount, edgeCount, [], new SeededRandom(seed));
        return builder.Build();
    }

    /// <summary>A rectangular grid, numbered row by row.</summary>
    public static Graph Grid(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)rows * columns, GraphBuilder.MaxVertices, "rows * columns");
        var builder = new GraphBuilder(rows * columns);
        for (int vertex = 0; vertex < rows * columns; vertex++)
        {
            if (vertex % columns > 0)
                builder.AddEdge(vertex, vertex - 1);
            if (vertex >= columns)
                builder.AddEdge(vertex, vertex - columns);
        }

        return builder.Build();
    }

    /// <summary>
    /// Barabási-Albert: from a star, each new vertex joins so many earlier ones, chosen in proportion to their degree.
    /// </summary>
    public static Graph PreferentialAttachment(int vertexCount, int edgesPerVertex, long seed = 0)
    {
        if (edgesPerVertex < 1 || edgesPerVertex >= vertexCount)
            throw new ArgumentException($"The edges per vertex must be at least 1 and fewer than the {vertexCount} vertices.");
        long edgeCount = (long)(vertexCount - edgesPerVertex) * edgesPerVertex;
        GraphBuilder builder = Start(vertexCount, edgeCount);
        new GraphOptions().Rule.RequireLists(vertexCount, 2 * edgeCount);
        var random = new SeededRandom(seed);
        int[] endpoints = new int[2 * edgeCount], lastChosenBy = new int[vertexCount];
        int filled = 0;
        for (int vertex = edgesPerVertex; vertex < vertexCount; vertex++)
        {
            int earlier = filled;
            for (int edge = 0; edge < edgesPerVertex; edge++)
            {
                int target;
                do
                    target = earlier == 0 ? edge : endpoints[random.Next(earlier)];
                while (lastChosenBy[target] == vertex);
                lastChosenBy[target] = vertex;
                builder.AddEdge(endpoints[filled++] = vertex, endpoints[filled++] = target);
            }
        }

        return builder.Build();
    }

    private static GraphBuilder Start(int vertexCount, long edgeCount)
    {
        var builder = new GraphBuilder(vertexCount);
        if (edgeCount < 0 || edgeCount > PairSampler.PairsAmong(vertexCount))
            throw new ArgumentException($"A graph on {vertexCount} vertices has from 0 to {PairSampler.PairsAmong(vertexCount)} edges.");
        RepresentationRule rule = new GraphOptions().Rule;
        if (!rule.WantsMatrix(vertexCount, 2 * edgeCount))
            rule.RequireLists(vertexCount, 2 * edgeCount);
        builder.Edges.Expect(vertexCount, edgeCount);
        return builder;
    }
}
