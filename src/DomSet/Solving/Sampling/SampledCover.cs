using System.Runtime.InteropServices;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Solving;

/// <summary>
/// Which of some candidates reach which of some targets. Targets can be added, and are its elements in that order.
/// </summary>
internal sealed class SampledCover
{
    private const int StepsPerEntry = 5;

    private readonly Ground _ground;
    private readonly Group _pool;
    private readonly Group? _required;
    private readonly long[] _costs;
    private readonly List<int> _offsets = [0];
    private readonly List<int> _holders = [];
    private readonly List<int> _needs = [];
    private Dictionary<int, int>? _setOf;
    private Cover? _cover;

    public SampledCover(Ground ground, Group pool, Radius radius)
    {
        _ground = ground;
        _pool = pool;
        Radius = radius;
        _costs = Array.ConvertAll(pool.Vertices, candidate => ground.Costs[candidate]);
        _required = ground.Need > 1 && ground.Required.Length > 0 ? ground.Space.Candidates(ground.Required) : null;
    }

    public Radius Radius { get; }

    /// <summary>Per set.</summary>
    public int[] Candidates => _pool.Vertices;

    public int ElementCount => _needs.Count;

    public int EntryCount => _holders.Count;

    /// <summary>
    /// Whether no candidate that was left out could make it cheaper, so that its bounds hold for the instance.
    /// </summary>
    public bool IsWhole { get; set; }

    /// <summary>The targets that have too few sets. While there are any, it is no cover.</summary>
    public List<int> Lacking { get; } = [];

    /// <summary>The same candidates at another radius, without targets.</summary>
    public SampledCover At(Radius radius) => new(_ground, _pool, radius);

    /// <summary>Adds the targets that it does not have yet. The required members alone must not be enough for any.</summary>
    public SampledCover Extend(List<int> targets, Allowance guard)
    {
        foreach (int target in CollectionsMarshal.AsSpan(targets)[ElementCount..])
        {
            _pool.List(target, Radius, _holders);
            _needs.Add(_ground.Need - (_required?.Count(target, Radius) ?? 0));
            if (_holders.Count - _offsets[^1] < _needs[^1])
                Lacking.Add(target);
            _offsets.Add(_holders.Count);
            _cover = null;
            IsWhole = false;
            guard.Insist(_pool.TakeSteps());
        }

        return this;
    }

    public Cover ToCover(Allowance guard)
    {
        if (_cover is not null)
            return _cover;
        guard.Insist((long)StepsPerEntry * (_holders.Count + _costs.Length));
        var elements = new Adjacency(new SparseRows([.. _offsets], [.. _holders], _costs.Length));
        return _cover = new Cover(elements.Transpose(), _costs, elements) { Needs = _ground.Need > 1 ? [.. _needs] : null };
    }

    /// <summary>The members must be among its candidates.</summary>
    public int[] SetsOf(int[] members)
    {
        _setOf ??= Candidates.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return Array.ConvertAll(members, member => _setOf[member]);
    }

    public int[] MembersOf(IEnumerable<int> sets) => [.. sets.Select(set => Candidates[set])];
}
