using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Solving;

/// <summary>
/// The candidates of a problem with conditions, with whom each reaches and conflicts. Where points have too many pairs, it
/// holds a sample of the candidates, which is still enough for each target and group. It then proves nothing.
/// </summary>
internal sealed class Pool
{
    private readonly Problem _problem;
    private readonly Instance _instance;
    private readonly MemoryCap _memory;
    private readonly WorkLimit _guard;
    private readonly List<int> _places = [];

    /// <param name="instance">With conditions.</param>
    /// <param name="kept">Candidates that a sample must have.</param>
    /// <param name="mostEntries">What its rows may have.</param>
    /// <param name="memory">For the neighbourhoods of a distance.</param>
    /// <param name="guard">Counts the work.</param>
    public Pool(Instance instance, int[] kept, double mostEntries, MemoryCap memory, WorkLimit guard)
    {
        _instance = instance;
        _problem = instance.Problem;
        _memory = memory;
        _guard = guard;
        Sets = [.. instance.Allowed];
        if (_problem.Independent && instance.Required.Length > 1 && !Graph.IsCover)
            CoverTranslation.ConflictsOf(Graph, instance.Required);
        BarRivalsOfRequired();
        double share = AffordableShare(mostEntries);
        IsSample = share < 1;
        if (IsSample)
            Thin(share, kept);
    }

    /// <summary>Its candidates, the required ones among them.</summary>
    public ulong[] Sets { get; private set; }

    public bool IsSample { get; }

    private Graph Graph => _problem.Graph;

    /// <summary>Whether reach can be told without the graph.</summary>
    private bool HasPoints => Graph is { Neighborhoods: not null, Space.HasCells: true } && _problem.Distance == 1;

    /// <summary>Members must be farther apart than this, if they must at all.</summary>
    private double? Spacing => _problem.Independent && !Graph.IsCover
        ? Math.Max(_problem.Apart ?? 0, Graph.Neighborhoods?.Stated ?? 1)
        : _problem.Apart;

    /// <summary>Per candidate, the places among some targets of those that it reaches.</summary>
    public Adjacency RowsOver(int[] targets)
    {
        if (!HasPoints || !(IsSample || Graph.Neighborhoods!.AreLarge))
        {
            Adjacency reach = CoverTranslation.ReachOf(_problem, _memory, _guard).AsSparse();
            return CoverTranslation.Restrict(reach, Graph.CandidateCount, targets, required: [], Sets);
        }

        Group group = Graph.Space!.Targets(targets);
        int[] elements = Array.ConvertAll(group.Vertices, target => Array.BinarySearch(targets, target));
        return RowsOf(targets.Length, set =>
        {
            List<int> row = Near(group, set, Graph.Neighborhoods!.Radius, withItself: !_problem.Total);
            foreach (ref int place in CollectionsMarshal.AsSpan(row))
                place = elements[place];
            return row;
        });
    }

    /// <summary>Among those that are not required, or null if there are none.</summary>
    public Adjacency? Conflicts()
    {
        if (Spacing is null)
            return null;
        ulong[] isFree = [.. Sets];
        Array.ForEach(_instance.Required, set => Bitset.Remove(isFree, set));
        Func<int, List<int>> rivalsOf = Graph.Space is null ? RivalsInHops(isFree) : RivalsAmong(Bitset.ToArray(isFree));
        Adjacency rows = RowsOf(Graph.CandidateCount, set => Bitset.Contains(isFree, set) ? rivalsOf(set) : []);
        if (rows.EntryCount == 0)
            return null;

        // A distance at the very limit may be measured differently from its two ends.
        return Graph is { Space: null, IsDirected: false } ? rows : CoverTranslation.BothWays(rows);
    }

    /// <summary>Along the arcs only. A list is valid until the next is asked for.</summary>
    private Func<int, List<int>> RivalsInHops(ulong[] isFree)
    {
        var reach = new Reach(Graph, (int)Math.Min(Spacing!.Value, Graph.VertexCount), _guard);
        return set =>
        {
            _places.Clear();
            foreach (int other in reach.NextBall(set)[1..])
            {
                if (Bitset.Contains(isFree, other))
                    _places.Add(other);
            }

            return _places;
        };
    }
    private Adjacency RowsOf(int columns, Func<int, List<int>> rowOf)
    {
        int[] offsets = new int[Graph.CandidateCount + 1];
        List<int> items = [];
        for (int set = 0; set < Graph.CandidateCount; set++)
        {
            if (Bitset.Contains(Sets, set))
                items.AddRange(rowOf(set));
            offsets[set + 1] = items.Count;
            CsrAssembly.SortRow(CollectionsMarshal.AsSpan(items)[offsets[set]..]);
            _guard.ThrowIfExpired(10L * (offsets[set + 1] - offsets[set]));
        }

        return new Adjacency(new SparseRows(offsets, [.. items], columns));
    }

    /// <summary>Places in the group, valid until the next call.</summary>
    private List<int> Near(Group group, int vertex, Radius radius, bool withItself)
    {
        _places.Clear();
        group.List(vertex, radius, _places);
        if (!withItself)
            _places.RemoveAll(place => group.Vertices[place] == vertex);
        return _places;
    }

    private Func<int, List<int>> RivalsAmong(int[] candidates)
    {
        Space space = Graph.Space ?? new PathSpace(Graph.Adjacency, Graph.IsDirected);
        Radius radius = space.RadiusOf(Spacing!.Value);
        Group[] groups = space.IsDirected
            ? [space.Candidates(candidates), space.Targets(candidates)]
            : [space.Candidates(candidates)];
        return set => [.. groups
            .SelectMany(group => Near(group, set, radius, withItself: false).Select(place => group.Vertices[place]))
            .Distinct()];
    }

    private void BarRivalsOfRequired()
    {
        if (Spacing is null || _instance.Required.Length == 0)
            return;
        Func<int, List<int>> rivalsOf = RivalsAmong([.. Bitset.ToArray(Sets).Except(_instance.Required)]);
        foreach (int rival in _instance.Required.SelectMany(rivalsOf))
            Bitset.Remove(Sets, rival);
    }

    /// <summary>Of the candidates. Their reach falls with it, and their conflicts with its square.</summary>
    private double AffordableShare(double mostEntries)
    {
        if (!HasPoints)
            return 1;
        Space space = Graph.Space!;
        double allowed = (double)Bitset.Count(Sets) / Math.Max(1, Graph.CandidateCount);
        double share = mostEntries / (allowed * Graph.Neighborhoods!.EstimatedEntries + 1);
        if (Spacing is not { } spacing)
            return share;
        double pairs = space.EstimateEntries(space.RadiusOf(spacing)) * space.CandidateCount / Math.Max(1, space.TargetCount);
        return Math.Min(share, Math.Sqrt(mostEntries / 2 / (allowed * allowed * pairs + 1)));
    }

    /// <summary>Cheap candidates are drawn more often.</summary>
    private void Thin(double share, int[] kept)
    {
        const int DrawnPerNeeded = 8;
        var random = new SeededRandom(Graph.VertexCount);
        double[] keys = Array.ConvertAll(_instance.Costs, cost => Math.Pow(cost + 1e-9, 2) * random.NextUnit());
        ulong[] allowed = Sets;
        int[] all = Bitset.ToArray(allowed);
        Sets = Bitset.Of(Graph.VertexCount, _instance.Required);
        Draw(kept, kept.Length);
        Draw(all, (long)(share * all.Length));
        foreach (VertexGroup group in _problem.Groups ?? [])
            Draw(group.Vertices, DrawnPerNeeded * (group.Min + 1L));

        Radius radius = Graph.Neighborhoods!.Radius;
        Group targets = Graph.Space!.Targets(_instance.Targets);
        Group candidates = Graph.Space.Candidates(all);
        int[] holders = new int[targets.Size];
        foreach (int set in Bitset.ToArray(Sets))
            targets.Add(set, radius, 1, holders);
        foreach ((int place, int target) in targets.Vertices.Index())
        {
            long wanted = DrawnPerNeeded / 2L * _problem.NeedOf(target);
            if (holders[place] >= wanted)
                continue;
            IEnumerable<int> near = Near(candidates, target, radius, withItself: true)
                .Select(other => candidates.Vertices[other]);
            foreach (int set in Draw(near, wanted))
                targets.Add(set, radius, 1, holders);
        }

        // Returns those that are new.
        int[] Draw(IEnumerable<int> among, long count)
        {
            int[] drawn = [.. among.Where(set => Bitset.Contains(allowed, set)).Distinct().OrderBy(set => keys[set])
                .Take((int)Math.Min(count, all.Length)).Where(set => !Bitset.Contains(Sets, set))];
            Array.ForEach(drawn, set => Bitset.Add(Sets, set));
            return drawn;
        }
    }
}
