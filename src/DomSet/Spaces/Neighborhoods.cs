using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// The graph that joins the vertices of a space within a radius. It is built only when its rows are asked for.
/// </summary>
internal sealed class Neighborhoods
{
    // A sample of the targets does better than the graph where that is huge, or where few members will do.
    private const double HugeEntries = 5e7;
    private const double HugeDegree = 150;
    private const double LargeEntries = 2e6;
    private const double LargeDensity = 0.01;

    private readonly RepresentationRule _rule;
    private readonly int _threads;
    private readonly Lock _lock = new();
    private long? _entries;

    public Neighborhoods(Space space, double stated, RepresentationRule rule, int threads)
    {
        Space = space;
        Stated = stated;
        Radius = space.RadiusOf(stated);
        _rule = rule;
        _threads = threads;
        EstimatedEntries = (long)space.EstimateEntries(Radius);
    }

    public Space Space { get; }

    public double Stated { get; }

    public Radius Radius { get; }

    public long EstimatedEntries { get; }

    /// <summary>Null until they are built.</summary>
    public Adjacency? Rows { get; private set; }

    public bool Fit => _rule.Fits(Space.VertexCount, EstimatedEntries);

    /// <summary>Whether questions are better answered without the rows, where they can be.</summary>
    public bool AreLarge => !Fit || (Space.HasCells && (IsHuge || IsDense));

    public long Entries => Rows?.EntryCount ?? (_entries ??= Space.CountEntries(Radius, _threads));

    private bool IsHuge => EstimatedEntries >= Math.Max(HugeEntries, HugeDegree * Space.TargetCount);

    private bool IsDense =>
        EstimatedEntries >= Math.Max(LargeEntries, LargeDensity * Space.CandidateCount * Space.TargetCount);

    public Adjacency Build()
    {
        lock (_lock)
            return Rows ??= Join();
    }

    private Adjacency Join()
    {
        if (!_rule.WantsMatrix(Space.VertexCount, EstimatedEntries))
        {
            long degree = EstimatedEntries / Math.Max(1, Space.CandidateCount);
            _rule.RequireLists(Space.VertexCount, EstimatedEntries,
                FormattableString.Invariant($"the neighbourhoods of radius {Stated}, with about {degree} vertices each,"));
        }

        bool hasArcs = Space.HasSites || Space.IsDirected;
        var edges = new EdgeCollector(hasArcs, _rule);
        edges.Expect(Space.VertexCount, hasArcs ? EstimatedEntries : EstimatedEntries / 2);
        Space.Join(Radius, edges, _threads);
        return edges.Build(Space.VertexCount, _threads);
    }
}
