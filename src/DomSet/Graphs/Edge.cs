namespace DomSet.Graphs;

/// <summary>One edge as it was given, before loops and repeats are dropped.</summary>
internal struct Edge(int from, int to)
{
    public int From = from;
    public int To = to;
}
