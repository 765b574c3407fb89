using DomSet.Graphs;

namespace DomSet;

/// <summary>The problem has no solution, as one vertex shows.</summary>
public sealed class NoSolutionException : Exception
{
    internal NoSolutionException(Graph graph, int vertex, string reason)
        : base($"There is no solution: {graph.Mention(vertex)} {Wording.Of(reason)}.") => Vertex = vertex;

    internal NoSolutionException(string reason)
        : base($"There is no solution: {Wording.Of(reason)}.") => Vertex = -1;

    /// <summary>The vertex that cannot be served, or -1 where groups or several conditions together are to blame.</summary>
    public int Vertex { get; }
}
