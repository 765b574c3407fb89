using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Purification;

namespace DomSet.Solving;

/// <summary>
/// What <see cref="GreedyCover"/> does for costs alone, but on a graph's own rows and in borrowed memory, so that it
/// allocates nothing. It compares the weights as they stand.
/// </summary>
internal readonly ref struct WeightedGreedy<TRows>
    where TRows : struct, IRows
{
    /// <summary>Keeps a ratio finite.</summary>
    private const double FreeWeight = 1e-290;

    private readonly TRows _rows;
    private readonly Graph _graph;
    private readonly ReadOnlySpan<double> _weights;
    private readonly Scratch _scratch;
    private readonly Span<int> _buffer;

    /// <summary>Per vertex, the members that dominate it.</summary>
    private readonly Span<int> _counts;
    private readonly Span<ulong> _covered;

    /// <summary>1 if a member dominates itself, or else 0.</summary>
    private readonly int _self;

    public WeightedGreedy(Graph graph, TRows rows, ReadOnlySpan<double> weights, Scratch scratch)
    {
        _graph = graph;
        _rows = rows;
        _weights = weights;
        _scratch = scratch;
        _buffer = scratch.Numbers(graph.MaxDegree + 1);
        _counts = scratch.Zeros(graph.VertexCount);
        _covered = scratch.EmptySet(graph.VertexCount);
        _self = graph.IsCover ? 0 : 1;
    }

    /// <summary>Returns a minimal set; or else, in <paramref name="unserved"/>, a target that no candidate reaches.</summary>
    public Span<ulong> Run(out int unserved)
    {
        Span<int> picks = Pick();
        unserved = _counts[_graph.FirstTarget..].IndexOf(0) is >= 0 and int place ? _graph.FirstTarget + place : -1;
        Span<ulong> members = _scratch.EmptySet(_graph.VertexCount);

        // The dearest go first, and of those the latest.
        var spare = new LazyHeap(_scratch.Words(picks.Length + 1), picks.Length);
        for (int age = 0; age < picks.Length; age++)
        {
            Bitset.Add(members, picks[^(age + 1)]);
            if (IsSpare(picks[^(age + 1)]))
                spare.Add(age, _weights[picks[^(age + 1)]]);
        }

        for (spare.Order(); spare.Count > 0;)
        {
            int member = picks[^(spare.Pop() + 1)];
            if (!IsSpare(member))
                continue;
            Bitset.Remove(members, member);
            foreach (int target in TargetsOf(member))
                _counts[target]--;
        }

        return members;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> Pick()
    {
        Span<int> picks = _scratch.Numbers(_weights.Length);
        var heap = new LazyHeap(_scratch.Words(_weights.Length + 1), _weights.Length);
        for (int candidate = 0; candidate < _weights.Length; candidate++)
        {
            if (_graph.Adjacency.Length(candidate) + _self is > 0 and int gain)
                heap.Add(candidate, RatioOf(gain, candidate));
        }

        heap.Order();
        int count = 0;
        for (int missing = _graph.VertexCount - _graph.FirstTarget; missing > 0 && heap.Count > 0;)
        {
            int top = heap.Top;
            int gain = _rows.CountOutside(top, _covered) + (_self & ~Bitset.Bit(_covered, top));
            if (gain > 0 && heap.TryLower(RatioOf(gain, top)))
                continue;
            heap.Pop();
            if (gain == 0)
                continue;
            picks[count++] = top;
            missing -= gain;
            foreach (int target in TargetsOf(top))
            {
                _counts[target]++;
                Bitset.Add(_covered, target);
            }
        }

        return picks[..count];
    }

    /// <summary>A free candidate ranks above all others.</summary>
    private double RatioOf(int gain, int candidate) => gain / (_weights[candidate] + FreeWeight);

    private bool IsSpare(int member)
    {
        foreach (int target in TargetsOf(member))
        {
            if (_counts[target] == 1)
                return false;
        }

        return true;
    }

    /// <summary>Valid until the next call.</summary>
    private ReadOnlySpan<int> TargetsOf(int member)
    {
        ReadOnlySpan<int> row = _rows.List(member, _buffer);
        if (_self == 0)
            return row;
        if (!_graph.Adjacency.IsDense)
            row.CopyTo(_buffer);
        _buffer[row.Length] = member;
        return _buffer[..(row.Length + 1)];
    }
}
