using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Solving;

/// <summary>
/// Which of some candidates reach which of some targets. Targets can be added, and are its elements in that order, but for
/// those that the standing members serve at its radius.
/// </summary>
internal sealed class SampledCover : IKnownRows
{
    private const int StepsPerEntry = 5;

    private readonly MetricInstance _metric;
    private readonly Group _pool;
    private readonly Group? _standing;
    private readonly long[] _costs;
    private readonly List<int> _offsets = [0];
    private readonly List<int> _holders = [];
    private readonly List<int> _needs = [];
    private Dictionary<int, int>? _setOf;
    private Cover? _cover;
    private int _seen;

    /// <param name="metric">The instance.</param>
    /// <param name="pool">Its sets.</param>
    /// <param name="radius">Of every member.</param>
    /// <param name="standing">Members that every solution has beside its sets, if any count.</param>
    public SampledCover(MetricInstance metric, Group pool, Radius radius, Group? standing = null)
    {
        _metric = metric;
        _pool = pool;
        Radius = radius;
        _costs = Array.ConvertAll(pool.Vertices, candidate => metric.Costs[candidate]);
        _standing = standing;
    }

    public Radius Radius { get; }

    /// <summary>Per set.</summary>
    public int[] Candidates => _pool.Vertices;

    /// <summary>Per element, its place in the list of targets.</summary>
    public List<int> Places { get; } = [];

    public int EntryCount => _holders.Count;

    /// <summary>
    /// Whether no candidate that was left out could make it cheaper, so that its bounds hold for the instance.
    /// </summary>
    public bool IsWhole { get; set; }

    /// <summary>The targets that have too few sets. While there are any, it is no cover.</summary>
    public List<int> Lacking { get; } = [];

    /// <summary>The same candidates at another radius, without targets.</summary>
    public SampledCover At(Radius radius) => new(_metric, _pool, radius, _standing);

    /// <summary>Adds the targets that it has not seen yet.</summary>
    public SampledCover Extend(List<int> targets, WorkLimit guard)
    {
        for (; _seen < targets.Count; _seen++)
        {
            int target = targets[_seen];
            int need = _metric.Need - (_standing?.Count(target, Radius) ?? 0);
            if (need > 0)
                AddElement(target, need);
            guard.ThrowIfExpired(_pool.TakeSteps() + (_standing?.TakeSteps() ?? 0));
        }

        return this;
    }

    public Cover ToCover(WorkLimit guard)
    {
        if (_cover is not null)
            return _cover;
        guard.ThrowIfExpired((long)StepsPerEntry * (_holders.Count + _costs.Length));
        var elements = new Adjacency(new SparseRows([.. _offsets], [.. _holders], _costs.Length));
        return _cover = new Cover(elements.Transpose(), _costs, elements) { Needs = _metric.Need > 1 ? [.. _needs] : null };
    }

    /// <summary>The members must be among its candidates.</summary>
    public int[] SetsOf(int[] members)
    {
        _setOf ??= Candidates.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return Array.ConvertAll(members, member => _setOf[member]);
    }

    public int[] MembersOf(IEnumerable<int> sets) => [.. sets.Select(set => Candidates[set])];

    private void AddElement(int target, int need)
    {
        _pool.List(target, Radius, _holders);
        if (_holders.Count - _offsets[^1] < need)
            Lacking.Add(target);
        _needs.Add(need);
        _offsets.Add(_holders.Count);
        Places.Add(_seen);
        _cover = null;
        IsWhole = false;
    }
}
