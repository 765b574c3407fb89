using System.Buffers;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>One job's edges on their way to the collector that all share.</summary>
internal sealed class EdgeBatch(EdgeCollector collector) : IDisposable
{
    public Edge[] Edges { get; } = ArrayPool<Edge>.Shared.Rent(1 << 12);

    public int Count { get; set; }

    public void Add(int from, int to)
    {
        if (Count == Edges.Length)
            Flush();
        Edges[Count++] = new Edge(from, to);
    }

    public void Flush()
    {
        // The collector outlives a job that is ended, so it must not be left halfway.
        using Checkpoint.Scope scope = Checkpoint.Under(null);
        lock (collector)
            collector.Add(Edges.AsSpan(0, Count));
        Count = 0;
    }

    /// <summary>Hands over the rest, also of a job that was ended early.</summary>
    public void Dispose()
    {
        Flush();
        ArrayPool<Edge>.Shared.Return(Edges);
    }
}
