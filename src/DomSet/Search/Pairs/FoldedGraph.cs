using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// A graph in bit rows under a search for its heaviest independent set. Rows change in place, and a trail undoes that. A
/// funnel is a vertex whose neighbours, but for one, form a clique. With equal weights some best set has it or that one, so
/// both go, and the clique is joined to that one's other neighbours (Xiao and Nagamochi 2013).
/// </summary>
internal sealed class FoldedGraph<TBits>
    where TBits : struct, IFixedBits<TBits>
{
    private const int LargestFunnel = 4;

    public readonly TBits[] Rows;
    public readonly TBits[] Singles;
    public readonly long[] Weights;

    /// <summary>Per live vertex, as of the last <see cref="Reduce"/>.</summary>
    public readonly int[] Degrees;
    public TBits Alive;

    private readonly bool _isUniform;
    private readonly int[] _listed;
    private readonly int[] _joined;
    private readonly List<Choice> _choices = [];
    private readonly List<(int Vertex, TBits Row)> _trail = [];

    public FoldedGraph(SparseRows graph, long[] weights)
    {
        Weights = weights;
        Singles = [.. Enumerable.Range(0, graph.RowCount).Select(TBits.Of)];
        Rows = new TBits[graph.RowCount];
        Degrees = new int[graph.RowCount];
        _listed = new int[graph.RowCount];
        _joined = new int[graph.RowCount];
        _isUniform = !weights.AsSpan().ContainsAnyExcept(weights[0]);
        for (int vertex = 0; vertex < graph.RowCount; vertex++)
        {
            Alive |= Singles[vertex];
            foreach (int other in graph[vertex])
                Rows[vertex] |= Singles[other];
        }
    }

    /// <summary>Of what has been chosen.</summary>
    public long Weight { get; private set; }

    public long Steps { get; set; }

    public State Save() => new(Alive, Weight, _choices.Count, _trail.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore(in State state)
    {
        for (int index = _trail.Count - 1; index >= state.Changes; index--)
            Rows[_trail[index].Vertex] = _trail[index].Row;
        _trail.RemoveRange(state.Changes, _trail.Count - state.Changes);
        _choices.RemoveRange(state.Choices, _choices.Count - state.Choices);
        Alive = state.Alive;
        Weight = state.Weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int vertex)
    {
        _choices.Add(new Choice(vertex, vertex, default));
        Weight += Weights[vertex];
        Alive -= Rows[vertex] | Singles[vertex];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drop(int vertex) => Alive -= Singles[vertex];

    /// <summary>Applies the rules until none does. The result depends on the graph alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reduce()
    {
        for (TBits changed = Alive; !changed.IsEmpty;)
        {
            Span<int> vertices = _listed.AsSpan(0, changed.List(_listed));
            Steps += vertices.Length * (4L + TBits.Capacity / 64);
            TBits before = Alive;
            foreach (int vertex in vertices)
            {
                int degree = Degrees[vertex] = (Rows[vertex] & Alive).Count;
                if (degree <= LargestFunnel && !(Alive & Singles[vertex]).IsEmpty)
                    TryRules(vertex, degree);
            }

            changed = default;
            foreach (int gone in _listed.AsSpan(0, (before - Alive).List(_listed)))
                changed |= Rows[gone];
            changed &= Alive;
        }
    }

    /// <summary>The independent set that the choices stand for.</summary>
    public int[] Lift()
    {
        TBits members = default;
        for (int index = _choices.Count - 1; index >= 0; index--)
        {
            Choice choice = _choices[index];
            members |= Singles[(choice.Clique & members).IsEmpty ? choice.Vertex : choice.Other];
        }

        return _listed.AsSpan(0, members.List(_listed)).ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryRules(int vertex, int degree)
    {
        TBits neighbors = Rows[vertex] & Alive;
        if (degree == 0 || (degree == 1 && Weights[vertex] >= Weights[neighbors.First]))
        {
            Take(vertex);
            return;
        }

        if (!_isUniform)
            return;

        // All edges that the neighbourhood lacks must meet in one of its vertices.
        int lacking = 0;
        int mostLacked = -1;
        int other = -1;
        foreach (int neighbor in _joined.AsSpan(0, neighbors.List(_joined)))
        {
            int lacked = degree - 1 - (Rows[neighbor] & neighbors).Count;
            lacking += lacked;
            if (lacked > mostLacked)
                (mostLacked, other) = (lacked, neighbor);
        }

        Steps += 10 * degree;
        if (lacking == 0)
            Take(vertex);
        else if (lacking == 2 * mostLacked)
            Fold(vertex, other, neighbors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fold(int vertex, int other, TBits neighbors)
    {
        TBits clique = neighbors - Rows[other] - Singles[other];
        TBits beyond = (Rows[other] & Alive) - neighbors - Singles[vertex];
        _choices.Add(new Choice(vertex, other, clique));
        Weight += Weights[vertex];
        Alive -= (neighbors - clique) | Singles[vertex];
        Join(clique, beyond);
        Join(beyond, clique);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(TBits these, TBits those)
    {
        foreach (int vertex in _joined.AsSpan(0, these.List(_joined)))
        {
            _trail.Add((vertex, Rows[vertex]));
            Rows[vertex] |= those;
            Steps += 10;
        }
    }

    public readonly record struct State(TBits Alive, long Weight, int Choices, int Changes);

    /// <summary>The vertex joins, unless one of the clique has, in which case the other does.</summary>
    private readonly record struct Choice(int Vertex, int Other, TBits Clique);
}
