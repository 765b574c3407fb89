using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>One job's edges on their way to the collector that all share.</summary>
internal sealed class EdgeBatch(EdgeCollector collector)
{
    public Edge[] Edges { get; } = new Edge[1 << 12];

    public int Count { get; set; }

    public void Add(int from, int to)
    {
        if (Count == Edges.Length)
            Flush();
        Edges[Count++] = new Edge(from, to);
    }

    public void Flush()
    {
        lock (collector)
            collector.Add(Edges.AsSpan(0, Count));
        Count = 0;
    }
}
