using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The graph among the members of a connected set, kept up to date as they come and go. It is nearly a tree, so finding its
/// cut vertices takes a few steps a member, however dense the whole graph is.
/// </summary>
internal sealed class MemberGraph(SparseRows graph)
{
    private readonly IndexedList _members = new(graph.RowCount);
    private readonly Node[] _nodes = new Node[graph.RowCount];
    private readonly int[] _memberNeighbors = new int[graph.RowCount];
    private readonly int[] _path = new int[graph.RowCount];
    private long _clock;

    public IndexedList Members => _members;

    public bool Contains(int vertex) => _nodes[vertex].IsMember;

    public int MemberNeighbors(int vertex) => _memberNeighbors[vertex];

    /// <summary>As of the last <see cref="FindCuts"/>.</summary>
    public bool IsCut(int member) => _nodes[member].IsCut;

    /// <summary>Returns its steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Flip(int vertex)
    {
        ref Node node = ref _nodes[vertex];
        node.IsMember = !node.IsMember;
        int change = node.IsMember ? 1 : -1;
        foreach (int neighbor in graph[vertex])
            _memberNeighbors[neighbor] += change;
        if (node.IsMember)
            Join(vertex);
        else
            Leave(vertex);
        return 10 + 2 * graph.Length(vertex);
    }

    /// <summary>Tarjan's search. Its clock never goes back, so nothing needs clearing. Returns its steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindCuts()
    {
        Node[] nodes = _nodes;
        long started = _clock;
        int steps = 0;
        int rootChildren = 0;
        Enter(_path[0] = _members[0]);
        for (int depth = 0; ; steps += 5)
        {
            ref Node node = ref nodes[_path[depth]];
            if (node.Cursor < node.Degree)
            {
                int next = node.Links![node.Cursor++];
                if (nodes[next].Entered > started)
                    node.Low = Math.Min(node.Low, nodes[next].Entered);
                else
                    Enter(_path[++depth] = next);
                continue;
            }

            if (--depth < 0)
                break;
            ref Node parent = ref nodes[_path[depth]];
            parent.IsCut |= node.Low >= parent.Entered;
            parent.Low = Math.Min(parent.Low, node.Low);
            rootChildren += depth == 0 ? 1 : 0;
        }

        nodes[_path[0]].IsCut = rootChildren > 1;
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(int vertex)
    {
        ref Node node = ref _nodes[vertex];
        node.Entered = node.Low = ++_clock;
        node.Cursor = 0;
        node.IsCut = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int vertex)
    {
        _members.Add(vertex);
        foreach (int neighbor in graph[vertex])
        {
            if (!_nodes[neighbor].IsMember)
                continue;
            _nodes[vertex].Link(neighbor);
            _nodes[neighbor].Link(vertex);
        }
    }

    private void Leave(int vertex)
    {
        _members.Remove(vertex);
        ref Node node = ref _nodes[vertex];
        while (node.Degree > 0)
            _nodes[node.Links![--node.Degree]].Unlink(vertex);
    }

    private struct Node
    {
        public int[]? Links;
        public long Entered;
        public long Low;
        public int Degree;
        public int Cursor;
        public bool IsMember;
        public bool IsCut;

        public void Link(int other)
        {
            if (Links is null || Degree == Links.Length)
                Array.Resize(ref Links, 2 * Degree + 4);
            Links[Degree++] = other;
        }

        public void Unlink(int other) => Links![Links.AsSpan().IndexOf(other)] = Links[--Degree];
    }
}
