using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.ConnectedWeights;

namespace DomSet.Search;

/// <summary>
/// Row weighting for connected sets (Zhang, Li, Cai and Wang 2021). The set stays connected and just below the best
/// cost. Each step adds an adjacent vertex for an open element, and then drops the members that lose least among those
/// that are no cut vertices. Some steps close a cycle instead, which lets the set take another route.
/// </summary>
internal sealed class ConnectedWeighting : IMethod
{
    private readonly Incumbent _incumbent;
    private readonly Connection _connection;
    private readonly SeededRandom _random;
    private readonly Cover _cover;
    private readonly SparseRows _graph;
    private readonly float[] _perCost;
    private readonly long[] _lastFlip;
    private readonly int[] _relief;
    private readonly int[] _relieved;
    private CoverState _state = null!;
    private MemberGraph _members = null!;
    private IndexedList _uncovered = null!;
    private long _cost;
    private long _goal;
    private long _seenCost = long.MaxValue;
    private long _stepsSinceGain;
    private readonly double _patience;
    private double _cycleShare = Settings.CycleShare;
    private long _step = 100;
    private long _work;
    private float _leastLoss;

    public ConnectedWeighting(Incumbent incumbent, Connection connection, SeededRandom random)
    {
        _incumbent = incumbent;
        _connection = connection;
        _random = random;
        _cover = incumbent.Cover.AsSparse();
        _graph = connection.Graph.AsSparse().Sparse;
        _perCost = Array.ConvertAll(_cover.Costs, cost => (float)(1 / (cost + 1e-6)));
        _patience = Settings.PatiencePerVertex * _cover.SetCount;
        _lastFlip = new long[_cover.SetCount];
        _relief = new int[_cover.SetCount];
        _relieved = new int[_cover.Sets.MaxLength + 1];
    }

    public static MethodKind Kind { get; } = new("backbone weighting", "local search", Turn.Improving,
        Terms.Costs | Terms.Connection, (part, random) =>
            new ConnectedWeighting(part.Incumbent, part.Cover.Connection!, random))
    {
        Requires = Terms.Connection,
        Suits = Suits,
    };

    public static bool Suits(Part part) =>
        part.Incumbent.Sets.Length <= Settings.MostMembers
        && Math.Max(part.Cover.EntryCount, part.Cover.Connection!.Graph.EntryCount) <= Tuning.Forms.MostEntriesToList;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(WorkLimit workLimit)
    {
        if (_incumbent.Cost < _seenCost)
            StartFrom(_incumbent.Sets);
        for (_work = 0; workLimit.Spend(_work); _step++)
        {
            _stepsSinceGain++;
            _work = 30;
            if (_stepsSinceGain > _patience)
                StartAfresh();
            if (_uncovered.Count == 0 && _cost < _goal)
            {
                _goal = _cost;
                _stepsSinceGain = 0;
                _incumbent.Offer(_members.Members.Items.ToArray());
            }
            else
            {
                int vertex = _uncovered.Count > 0 && _random.NextUnit() >= _cycleShare ? BestAddition() : -1;
                if ((vertex >= 0 ? vertex : CycleCloser()) is >= 0 and int added)
                    Flip(added);
            }

            while (_cost >= _goal && _members.Members.Count > 1 && BestRemoval() is >= 0 and int member)
                Flip(member);
            if (!_state.TryRaisePenalties(_uncovered.Items, ref _work))
                StartFrom(_incumbent.Sets);
        }

        _seenCost = _incumbent.Cost;
    }

    /// <summary>Small moves seldom change which way a set goes around a hole, but a start from another root does.</summary>
    private void StartAfresh()
    {
        _cycleShare = Settings.CycleShare + Settings.CycleSpread * _random.NextUnit();
        int root = _connection.Roots[_random.Next(_connection.Roots.Length)];
        int[] preferred = new int[(int)(Settings.ScatteredShare * _incumbent.Sets.Length)];
        foreach (ref int vertex in preferred.AsSpan())
            vertex = _random.Next(_cover.SetCount);
        StartFrom(ConnectedGrowth.Grow(_incumbent.Cover, root, Bitset.Of(_cover.SetCount, preferred)));
        _work += 20 * _cover.EntryCount;
    }

    private void StartFrom(int[] members)
    {
        _stepsSinceGain = 0;
        _state = new CoverState(_cover, [], _ => 0, _ => Settings.FirstPenalty);
        _members = new MemberGraph(_graph);
        _uncovered = new IndexedList(_cover.ElementCount);
        for (int element = 0; element < _cover.ElementCount; element++)
            _uncovered.Add(element);
        _cost = 0;
        Array.ForEach(members, Flip);
        _goal = _cost + 1;
        _step += 10;
    }

    private bool MayJoin(int vertex) =>
        _members.MemberNeighbors(vertex) > 0 && !_state.Chosen[vertex] && Bitset.Contains(_connection.Allowed, vertex);

    /// <summary>
    /// Weighs each candidate together with the removal that it makes cheapest, as far as the last cuts tell. Or -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestAddition()
    {
        int best = -1;
        float bestChange = float.MaxValue;
        long tabuSince = _step - 1 - _random.Next(Tuning.Weighting.Tenure);
        ReadOnlySpan<int> holders = _state.Elements[_uncovered[_random.Next(_uncovered.Count)]];
        int start = _random.Next(holders.Length);
        for (int turn = 0, weighed = 0; turn < holders.Length && weighed < Settings.MostWeighed; turn++)
        {
            _work += 3;
            int candidate = holders[start + turn - (start + turn < holders.Length ? 0 : holders.Length)];
            if (_lastFlip[candidate] >= tabuSince || !MayJoin(candidate))
                continue;
            weighed++;
            float change = _state.Deltas[candidate] * _perCost[candidate] + LeastLossAfter(candidate, tabuSince);
            if (change > bestChange || (change == bestChange && _lastFlip[candidate] >= _lastFlip[best]))
                continue;
            best = candidate;
            bestChange = change;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float LeastLossAfter(int candidate, long tabuSince)
    {
        int count = _state.FindRelief(candidate, _relief, _relieved);
        _work += 3 * _state.Sets.Length(candidate);
        float least = _leastLoss;
        foreach (int member in _relieved.AsSpan(0, count))
        {
            // A candidate with several members beside it may free a cut vertex.
            bool mayGo = (!_members.IsCut(member) || _members.MemberNeighbors(candidate) > 1)
                && _lastFlip[member] < tabuSince;
            least = mayGo ? Math.Min(least, (_state.Deltas[member] - _relief[member]) * _perCost[member]) : least;
            _relief[member] = 0;
        }

        return least;
    }

    /// <summary>A random vertex beside the set, by preference one with several members beside it. Or -1.</summary>
    private int CycleCloser()
    {
        int chosen = -1;
        for (int tries = 0; tries < Settings.CycleTries && (chosen < 0 || _members.MemberNeighbors(chosen) < 2); tries++)
        {
            ReadOnlySpan<int> neighbors = _graph[_members.Members[_random.Next(_members.Members.Count)]];
            int vertex = neighbors.IsEmpty ? -1 : neighbors[_random.Next(neighbors.Length)];
            chosen = vertex >= 0 && MayJoin(vertex) ? vertex : chosen;
            _work += 10;
        }

        return chosen;
    }

    /// <summary>The oldest among equals. The one that has just joined is the last resort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestRemoval()
    {
        _work += _members.FindCuts() + 2 * _members.Members.Count;
        int best = -1;
        float bestLoss = float.PositiveInfinity;
        foreach (int member in _members.Members.Items)
        {
            if (_members.IsCut(member) || Bitset.Contains(_connection.Forced, member))
                continue;
            float loss = _lastFlip[member] == _step ? float.MaxValue : _state.Deltas[member] * _perCost[member];
            if (loss > bestLoss || (loss == bestLoss && _lastFlip[member] >= _lastFlip[best]))
                continue;
            best = member;
            bestLoss = loss;
        }

        _leastLoss = Math.Min(bestLoss, int.MaxValue);
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int vertex)
    {
        _work += _state.Flip(vertex, new UncoveredList(_uncovered)) + _members.Flip(vertex);
        _lastFlip[vertex] = _step;
        _cost += _state.Chosen[vertex] ? _cover.Costs[vertex] : -_cover.Costs[vertex];
    }
}
