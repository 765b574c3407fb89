using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>A set of members that is kept connected in the graph while it covers the cover's elements.</summary>
internal sealed class ConnectedSet
{
    private readonly int[] _counts;
    private readonly int[] _elementBuffer;
    private readonly int[] _neighborBuffer;
    private readonly int[] _queue;
    private readonly int[] _groupOf;
    private readonly int[] _groups;
    private readonly int[] _waiting;
    private readonly IndexedList _members;

    public ConnectedSet(Adjacency graph, Cover cover, ReadOnlySpan<int> members)
    {
        (Graph, Cover) = (graph, cover);
        Members = Bitset.Create(graph.RowCount);
        _members = new IndexedList(graph.RowCount);
        _counts = new int[cover.ElementCount];
        (_elementBuffer, _neighborBuffer, _groups, _waiting) =
            (cover.Sets.NewBuffer(), graph.NewBuffer(), graph.NewBuffer(), graph.NewBuffer());
        (_queue, _groupOf) = (new int[graph.RowCount], new int[graph.RowCount]);
        Array.Fill(_groupOf, -1);
        Missing = cover.ElementCount;
        foreach (int member in members)
            Add(member);
    }

    public Adjacency Graph { get; }

    public Cover Cover { get; }

    public ulong[] Members { get; }

    public ReadOnlySpan<int> List => _members.Items;

    public long Cost { get; private set; }

    /// <summary>The number of uncovered elements.</summary>
    public int Missing { get; private set; }

    /// <summary>The steps taken so far, for a work limit.</summary>
    public long Steps { get; private set; }

    public bool Contains(int vertex) => Bitset.Contains(Members, vertex);

    public bool IsCovered(int element) => _counts[element] > 0;

    /// <summary>Valid until the next call on this object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> MemberNeighbors(int vertex)
    {
        Steps += 8 + (Graph.IsDense ? Members.Length : Graph.Sparse.Length(vertex));
        return Graph.IsDense
            ? Graph.Dense.ListInside(vertex, Members, _neighborBuffer)
            : Graph.Sparse.ListInside(vertex, Members, _neighborBuffer);
    }

    public void Add(int vertex)
    {
        Bitset.Add(Members, vertex);
        _members.Add(vertex);
        Cost += Cover.Costs[vertex];
        foreach (int element in ElementsOf(vertex))
            Missing -= _counts[element]++ == 0 ? 1 : 0;
    }

    public void Remove(int vertex)
    {
        Bitset.Remove(Members, vertex);
        _members.Remove(vertex);
        Cost -= Cover.Costs[vertex];
        foreach (int element in ElementsOf(vertex))
            Missing += --_counts[element] == 0 ? 1 : 0;
    }

    /// <summary>
    /// How many of the vertex's elements are covered exactly so many times: 0 gives its gain, and 1 a member's loss.
    /// </summary>
    public int CountCovered(int vertex, int times)
    {
        int count = 0;
        foreach (int element in ElementsOf(vertex))
            count += _counts[element] == times ? 1 : 0;
        return count;
    }

    /// <summary>
    /// Whether the other members stay connected without this one. Searches start from all its neighbours at once, and
    /// end when they have all met or one runs dry, so the work is near the smaller side. After
    /// <paramref name="mostVisits"/>, the answer is no.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool StaysConnectedWithout(int member, int mostVisits = int.MaxValue)
    {
        ReadOnlySpan<int> starts = MemberNeighbors(member);
        int apart = starts.Length, size = apart;
        if (apart <= 1)
            return true;
        var groups = DisjointSets.Singletons(_groups.AsSpan(0, apart));
        for (int group = 0; group < apart; group++)
            (_groupOf[_queue[group] = starts[group]], _waiting[group]) = (group, 1);

        for (int head = 0; apart > 1 && head < mostVisits; head++)
        {
            Graph.Expect(_queue.AsSpan(0, size), head);
            int group = groups.Find(_groupOf[_queue[head]]);
            foreach (int next in MemberNeighbors(_queue[head]))
            {
                if (next == member)
                    continue;
                if (_groupOf[next] < 0)
                {
                    _groupOf[_queue[size++] = next] = group;
                    _waiting[group]++;
                }
                else if (groups.Find(_groupOf[next]) is var other && groups.Union(group, other))
                {
                    int waiting = _waiting[group] + _waiting[other];
                    _waiting[group = groups.Find(group)] = waiting;
                    apart--;
                }
            }

            if (--_waiting[group] == 0)
                break;
        }

        foreach (int vertex in _queue.AsSpan(0, size))
            _groupOf[vertex] = -1;
        return apart == 1;
    }

    private ReadOnlySpan<int> ElementsOf(int vertex)
    {
        Steps += 5 + Cover.Sets.Length(vertex);
        return Cover.Sets.List(vertex, _elementBuffer);
    }
}
