using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>Builds, for each vertex, the vertices within a number of hops from it.</summary>
internal sealed class Reach
{
    /// <summary>The lists, their transpose, and the reducer's copy of both.</summary>
    private const int BytesPerEntry = 24;
    private const int Samples = 101;

    /// <summary>What an arc takes in both searches, and what an entry takes until the first answer.</summary>
    private const int StepsPerArc = 6;
    private const int StepsPerEntry = 60;

    private readonly Adjacency _graph;
    private readonly WorkLimit _guard;
    private readonly int _distance;
    private readonly int _stepsPerEntry;
    private readonly int[] _ball;
    private readonly int[] _buffer;
    private readonly ulong[] _visited;

    /// <summary>Per vertex, the size at which its ball has nothing left to reach.</summary>
    private readonly int[] _fullSize;

    public Reach(Graph graph, int distance, WorkLimit guard, int stepsPerEntry = StepsPerEntry)
    {
        _graph = graph.Adjacency;
        _distance = distance;
        _guard = guard;
        _stepsPerEntry = stepsPerEntry;
        _ball = new int[graph.VertexCount];
        _buffer = _graph.NewBuffer();
        _visited = Bitset.Create(graph.VertexCount);
        Array.Fill(_fullSize = new int[_graph.IsDense ? graph.VertexCount : 0], int.MaxValue);
        for (int vertex = 0; vertex < graph.VertexCount && _graph.IsDense; vertex++)
        {
            if (graph.IsDirected)
            {
                _fullSize[vertex] = graph.VertexCount;
            }
            else if (_fullSize[vertex] == int.MaxValue)
            {
                ReadOnlySpan<int> component = Ball(vertex, int.MaxValue);
                foreach (int other in component)
                    _fullSize[other] = component.Length;
            }
        }
    }

    /// <summary>From a sample that takes no more than a few passes over the graph.</summary>
    public static double EstimateSteps(Graph graph, int distance)
    {
        if (distance == 1)
            return 0;
        WorkLimit counter = WorkLimit.Unlimited();
        var reach = new Reach(graph, distance, counter);
        var random = new SeededRandom(graph.VertexCount);
        long before = counter.Steps;
        long most = before + 4 * (StepsPerArc * graph.Adjacency.EntryCount + (long)StepsPerEntry * graph.VertexCount);
        int samples = 0;
        for (; samples < 10 * Samples && counter.Steps < most; samples++)
            reach.Ball(random.Next(graph.VertexCount), distance);
        return (double)(counter.Steps - before) / Math.Max(1, samples) * graph.VertexCount;
    }

    public static Adjacency Of(Graph graph, int distance, bool includeSelf, MemoryCap memory, WorkLimit guard)
    {
        if (distance == 1)
            return includeSelf ? WithDiagonal(graph.Adjacency, guard) : graph.Adjacency;
        var reach = new Reach(graph, distance, guard);
        var rows = new RowWriter(graph.VertexCount, graph.VertexCount, reach.CountEntries(memory));
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            rows.Append(reach.Ball(vertex, distance)[(includeSelf ? 0 : 1)..]);
        return rows.Finish();
    }

    /// <summary>The vertices that some of these candidates dominate, by one search from all of them.</summary>
    public static ulong[] From(Problem problem, int[] candidates)
    {
        Adjacency graph = problem.Graph.Adjacency;
        if (problem.Distance == 1)
        {
            ulong[] neighbors = graph.Union(candidates);
            if (!problem.Total)
                Array.ForEach(candidates, candidate => Bitset.Add(neighbors, candidate));
            return neighbors;
        }

        ulong[] open = Bitset.Create(graph.RowCount);
        Bitset.Fill(open, graph.RowCount);
        ulong[] all = [.. open];
        int radius = Math.Min(problem.Distance, graph.RowCount);
        new NearestSources(graph, radius, kept: problem.Total ? 2 : 1) { Open = open }.Add(candidates, WorkLimit.Unlimited());
        return [.. all.Zip(open, (word, unreached) => word & ~unreached)];
    }

    /// <summary>The vertex, then the others in its reach. Valid until the next call.</summary>
    public ReadOnlySpan<int> Ball(int center) => Ball(center, _distance);

    private static Adjacency WithDiagonal(Adjacency graph, WorkLimit guard)
    {
        if (graph.IsDense)
        {
            BitRows bits = BitRows.From(graph.Dense);
            for (int vertex = 0; vertex < bits.RowCount; vertex++)
                Bitset.Add(bits[vertex], vertex);
            return new Adjacency(bits);
        }

        int[] offsets = new int[graph.RowCount + 1];
        int[] items = GC.AllocateUninitializedArray<int>(checked((int)(graph.EntryCount + graph.RowCount)));
        for (int vertex = 0; vertex < graph.RowCount; vertex++)
        {
            guard.ThrowIfExpired(graph.Sparse.Length(vertex) + 1);
            int below = 0;
            ReadOnlySpan<int> neighbors = graph.Sparse[vertex];
            Span<int> row = items.AsSpan(offsets[vertex], neighbors.Length + 1);
            foreach (int neighbor in neighbors)
                below += neighbor < vertex ? 1 : 0;
            for (int index = 0; index < neighbors.Length; index++)
                row[index + (index < below ? 0 : 1)] = neighbors[index];
            row[below] = vertex;
            offsets[vertex + 1] = offsets[vertex] + row.Length;
        }

        return new Adjacency(new SparseRows(offsets, items, graph.RowCount));
    }

    /// <summary>
    /// The entries that lists need, or null if bit rows are the better form. Throws if neither fits, having stored
    /// nothing.
    /// </summary>
    private long? CountEntries(MemoryCap memory)
    {
        int count = _graph.RowCount;
        bool bitsFit = memory.AllowsMatrix(count, count, copies: 3);
        if (bitsFit && _graph.IsDense)
            return null;
        long most = Math.Min(memory.Bytes / BytesPerEntry, Array.MaxLength / 2);
        if (bitsFit)
            most = Math.Min(most, 2L * count * Bitset.WordsFor(count));

        // Counting up to the limit takes seconds, so the median of a sample settles the hopeless cases first.
        int[] sample = [.. Enumerable.Range(0, Math.Min(Samples, count))
            .Select(index => Ball((int)((long)index * count / Math.Min(Samples, count)), _distance).Length).Order()];
        long entries = count == 0 ? 0 : (long)sample[sample.Length / 2] * count;
        if (entries / 4 <= most)
        {
            entries = 0;
            for (int vertex = 0; vertex < count && entries <= most; vertex++)
                entries += Ball(vertex, _distance).Length;
        }

        return entries <= most ? entries : bitsFit ? null
            : throw memory.Refusal(entries * BytesPerEntry, $"the neighbourhoods at distance {_distance}");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Ball(int center, int distance)
    {
        int size = 1, head = 0;
        Bitset.Add(_visited, _ball[0] = center);
        for (int hops = 0; hops < distance && head < size; hops++)
        {
            for (int levelEnd = size; head < levelEnd; head++)
            {
                if (_graph.IsDense && size == _fullSize[center])
                    continue;
                _guard.Spend(StepsPerArc * (_graph.IsDense ? _visited.Length : _graph.Length(_ball[head])));
                foreach (int vertex in _graph.ListOutside(_ball[head], _visited, _buffer))
                    Bitset.Add(_visited, _ball[size++] = vertex);
            }
        }

        _guard.ThrowIfExpired((long)_stepsPerEntry * size);
        foreach (int vertex in _ball.AsSpan(0, size))
            _visited[vertex >> 6] = 0;
        return _ball.AsSpan(0, size);
    }
}
