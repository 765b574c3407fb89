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

    /// <summary>Vectors whose plain comparison takes more steps than this wait for a solve, and so for its limits.</summary>
    private const double WaitingSteps = 1.5e10;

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

    private Neighborhoods(Neighborhoods whole, Adjacency rows)
    {
        Space = whole.Space;
        Stated = whole.Stated;
        Radius = whole.Radius;
        _rule = whole._rule;
        EstimatedEntries = rows.EntryCount;
        Rows = rows;
        ArePartial = true;
    }

    public Space Space { get; }

    public double Stated { get; }

    public Radius Radius { get; }

    public long EstimatedEntries { get; }

    /// <summary>Null until they are built.</summary>
    public Adjacency? Rows { get; private set; }

    /// <summary>Whether the rows may lack pairs, as not all were compared.</summary>
    public bool ArePartial { get; }

    /// <summary>Whether the rows of vectors are still to be built, and could be.</summary>
    public bool AreAwaited => Rows is null && Space is VectorSpace && Fit;

    public bool AreQuicklyBuilt =>
        !AreLarge && !(Space is VectorSpace vectors && vectors.PairCount * vectors.StepsPerPair > WaitingSteps);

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

    /// <summary>Takes the rows that someone else has built from all pairs.</summary>
    public void Adopt(Adjacency rows)
    {
        lock (_lock)
            Rows ??= rows;
    }

    /// <summary>The same with only some of the pairs.</summary>
    public Neighborhoods Partly(Adjacency rows) => new(this, rows);

    public EdgeCollector NewCollector()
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
        return edges;
    }

    private Adjacency Join()
    {
        EdgeCollector edges = NewCollector();
        Space.Join(Radius, edges, _threads);
        return edges.Build(Space.VertexCount, _threads);
    }
}
