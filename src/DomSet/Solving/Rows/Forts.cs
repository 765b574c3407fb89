using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>
/// The rows of a power grid. A fort is a set of buses that stays unobserved even if all others are observed, so it needs a
/// member in it or next to it, and K of them if K − 1 may fail. A set that meets every minimal fort is a solution.
/// </summary>
internal sealed class Forts : ISeparator, IKnownRows
{
    private const int FirstBall = 4;

    // Once it has found a fort, a call ends after about so many steps.
    private const int LeastSteps = 3_000_000;
    private const int StepsPerEntry = 60;

    private readonly Instance _instance;
    private readonly SparseRows _graph;
    private readonly Observation _observation;
    private readonly SeededRandom _random;
    private readonly List<int[]> _rows = [];
    private readonly HashSet<string> _known = [];
    private readonly bool[] _isMember;

    /// <summary>Per bus, the members in its neighbourhood that have not failed.</summary>
    private readonly int[] _observers;
    private Cover? _cover;
    private long _lastStep;

    public Forts(Instance instance, SeededRandom random)
    {
        _instance = instance;
        _random = random;
        Problem problem = instance.Problem;
        _graph = Reach.Of(problem.Graph, 1, includeSelf: true, default, WorkLimit.Unlimited()).AsSparse().Sparse;
        bool[] helps = problem.ZeroInjection is { } buses
            ? Selection.ToFlags([.. buses], _graph.RowCount)
            : [.. Enumerable.Repeat(true, _graph.RowCount)];
        _observation = problem.Power ? new Propagation(_graph, helps) : new Equations(_graph, helps);
        _isMember = new bool[_graph.RowCount];
        _observers = new int[_graph.RowCount];
        _rows.AddRange(instance.Required.Select(bus => new[] { bus }));
    }

    private int Fold => _instance.Problem.Fold;

    public IKnownRows Rows(int[] members, WorkLimit guard) => this;

    public int[] SetsOf(int[] members) => members;

    public int[] MembersOf(IEnumerable<int> sets) => [.. sets];

    public Cover ToCover(WorkLimit guard)
    {
        if (_cover?.ElementCount == _rows.Count)
            return _cover;
        var writer = new RowWriter(_rows.Count, _graph.RowCount, _rows.Sum(row => (long)row.Length));
        _rows.ForEach(row => writer.Append(row));
        Adjacency elements = writer.Finish();
        guard.ThrowIfExpired(20 * elements.EntryCount);
        return _cover = new Cover(elements.Transpose(), _instance.Costs, elements)
        {
            Needs = Fold == 1 ? null : [.. _rows.Select((_, row) => row < _instance.Required.Length ? 1 : Fold)],
        };
    }

    public bool Separate(int[] members, WorkLimit guard)
    {
        int before = _rows.Count;
        _observation.Guard = guard;
        _lastStep = guard.Steps + LeastSteps + (long)StepsPerEntry * _graph.EntryCount;
        Array.Clear(_isMember);
        Array.Clear(_observers);
        Array.ForEach(members, Switch);
        int[] doubtful = [.. Enumerable.Range(0, _graph.RowCount).Where(bus => _observers[bus] < Fold)];
        foreach (int[] piece in _observation.PiecesOf(_observation.StuckAmong(doubtful)))
            Fail(piece, from: 0, failures: Fold - 1);
        return _rows.Count > before;
    }

    private void Switch(int member)
    {
        int change = (_isMember[member] = !_isMember[member]) ? 1 : -1;
        foreach (int bus in _graph[member])
            _observers[bus] += change;
    }

    /// <summary>
    /// A failure matters only if it takes all the observers of some bus, so those are the ones that are tried.
    /// </summary>
    private void Fail(int[] piece, int from, int failures)
    {
        int[] stuck = _observation.StuckAmong(Array.FindAll(piece, bus => _observers[bus] == 0));
        _observation.Guard.ThrowIfExpired(piece.Length);
        if (stuck.Length > 0)
        {
            _observation.PiecesOf(stuck).ForEach(AddFortsWithin);
            return;
        }

        HashSet<int> triedAlone = [];
        for (int place = from; place < piece.Length; place++)
        {
            if (_observers[piece[place]] == 0 || _observers[piece[place]] > failures)
                continue;
            int[] failing = Array.FindAll(_graph[piece[place]].ToArray(), bus => _isMember[bus]);
            if (failing is [int alone] && !triedAlone.Add(alone))
                continue;
            Array.ForEach(failing, Switch);
            Fail(piece, place + 1, failures - failing.Length);
            Array.ForEach(failing, Switch);
        }
    }

    /// <summary>Small forts make strong rows, so each is sought in the least ball around some bus that holds one.</summary>
    private void AddFortsWithin(int[] stuck)
    {
        HashSet<int> within = [.. stuck];
        HashSet<int> seen = [];
        _random.Shuffle(stuck);
        foreach (int seed in stuck.Where(seed => !seen.Contains(seed)))
        {
            int[] fort = [];
            for (int size = FirstBall; fort.Length == 0; size *= 2)
            {
                fort = size >= stuck.Length
                    ? [.. stuck]
                    : _observation.StuckAmong(_observation.BallAround(seed, within, size));
            }

            fort = Minimal(fort);
            seen.UnionWith(fort);
            Add(fort);
            if (_observation.Guard.Steps > _lastStep)
                return;
        }
    }

    private int[] Minimal(int[] fort)
    {
        _random.Shuffle(fort);

        // A larger fort is a true row too, and a huge one takes too long to shrink.
        foreach (int bus in fort.ToArray().TakeWhile(_ => _observation.Guard.Steps <= _lastStep))
        {
            if (Array.IndexOf(fort, bus) >= 0
                && _observation.StuckAmong(Array.FindAll(fort, other => other != bus)) is [_, ..] rest)
            {
                fort = rest;
            }
        }

        return fort;
    }

    private void Add(int[] fort)
    {
        int[] row = [.. fort.SelectMany(bus => _graph[bus].ToArray()).Where(bus => Bitset.Contains(_instance.Allowed, bus))
            .Distinct().Order()];
        if (row.Length < Fold)
            throw Unsolvable.Unobservable(_instance.Problem, fort.Min(), row.Length);
        if (_known.Add(string.Join(' ', row)))
            _rows.Add(row);
    }
}
