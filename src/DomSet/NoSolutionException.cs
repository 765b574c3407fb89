using DomSet.Graphs;

namespace DomSet;

/// <summary>The problem has no solution, as one vertex shows.</summary>
public sealed class NoSolutionException : Exception
{
    internal NoSolutionException(Graph graph, int vertex, string reason)
        : base($"There is no solution: {graph.Mention(vertex)} {Wording.Of(reason)}.") => Vertex = vertex;

    /// <summary>The vertex that cannot be served.</summary>
    public int Vertex { get; }
}
