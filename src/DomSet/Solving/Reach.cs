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
    private const int CentersAhead = 3;
    private const int SharedFromVertices = 20_000;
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
        _ball = new int[graph.VertexCount + 1];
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

    public static Adjacency Of(Graph graph, int distance, bool includeSelf, MemoryCap memory, WorkLimit guard,
        int threads = 1)
    {
        if (distance == 1)
            return includeSelf ? WithDiagonal(graph.Adjacency, guard) : graph.Adjacency;
        var reach = new Reach(graph, distance, guard);
        int skipped = includeSelf ? 0 : 1;
        int[] offsets = new int[graph.VertexCount + 1];
        if (reach.PrefersBits(memory, most => CountAll(graph, distance, most, offsets, guard, threads)))
        {
            var rows = new RowWriter(graph.VertexCount, graph.VertexCount, entries: null);
            for (int vertex = 0; vertex < graph.VertexCount; vertex++)
                rows.Append(reach.Ball(vertex)[skipped..]);
            return rows.Finish();
        }

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            offsets[vertex + 1] += offsets[vertex] - skipped;
        int[] items = GC.AllocateUninitializedArray<int>(offsets[^1]);
        ForEachBall(graph, distance, guard, threads, (vertex, ball) =>
        {
            Span<int> row = items.AsSpan(offsets[vertex]..offsets[vertex + 1]);
            ball[skipped..].CopyTo(row);
            CsrAssembly.SortRow(row);
            return true;
        });
        return new Adjacency(new SparseRows(offsets, items, graph.VertexCount));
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

    /// <summary>Each thread takes a range of the vertices, for as long as the visits return true.</summary>
    private static void ForEachBall(Graph graph, int distance, WorkLimit guard, int threads,
        Func<int, ReadOnlySpan<int>, bool> visit)
    {
        int ranges = graph.VertexCount < SharedFromVertices ? 1 : Workers.Available(threads);
        Workers.Run(ranges, threads, range =>
        {
            var reach = new Reach(graph, distance, range == 0 ? guard : guard.ForAnotherThread());
            int end = (int)((range + 1L) * graph.VertexCount / ranges);
            int vertex = (int)((long)range * graph.VertexCount / ranges);
            while (vertex < end && visit(vertex, reach.NextBall(vertex)))
                vertex++;
        });
    }

    /// <summary>
    /// Writes each ball's size after its vertex's place, and returns their sum, or one that is above the most.
    /// </summary>
    private static long CountAll(Graph graph, int distance, long most, int[] sizes, WorkLimit guard, int threads)
    {
        const int VerticesPerSum = 256;
        long total = 0;
        ForEachBall(graph, distance, guard, threads, (vertex, ball) =>
        {
            sizes[vertex + 1] = ball.Length;
            return vertex % VerticesPerSum > 0 || Interlocked.Add(ref total, RecentSum(vertex)) <= most;
        });
        return sizes.Sum(size => (long)size);

        long RecentSum(int vertex) => sizes[Math.Max(0, vertex + 2 - VerticesPerSum)..(vertex + 2)].Sum(size => (long)size);
    }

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

    /// <summary>Whether bit rows are the better form. Throws if neither fits, having stored nothing.</summary>
    /// <param name="memory">For the rows and their copies.</param>
    /// <param name="countUpTo">Counts the entries, and may stop beyond some number.</param>
    private bool PrefersBits(MemoryCap memory, Func<long, long> countUpTo)
    {
        int count = _graph.RowCount;
        bool bitsFit = memory.AllowsMatrix(count, count, copies: 3);
        if (bitsFit && _graph.IsDense)
            return true;
        long most = Math.Min(memory.Bytes / BytesPerEntry, Array.MaxLength / 2);
        if (bitsFit)
            most = Math.Min(most, 2L * count * Bitset.WordsFor(count));

        // Counting up to the limit takes seconds, so the median of a sample settles the hopeless cases first.
        int[] sample = [.. Enumerable.Range(0, Math.Min(Samples, count))
            .Select(index => Ball((int)((long)index * count / Math.Min(Samples, count)), _distance).Length).Order()];
        long entries = count == 0 ? 0 : (long)sample[sample.Length / 2] * count;
        if (entries / 4 <= most)
            entries = countUpTo(most);
        return entries <= most || bitsFit
            ? entries > most
            : throw memory.Refusal(entries * BytesPerEntry, $"the neighbourhoods at distance {_distance}");
    }

    /// <summary>For balls in the order of their centers: the rows around later ones are fetched meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> NextBall(int center)
    {
        if (!_graph.IsDense && center + 2 * CentersAhead < _ball.Length - 1)
        {
            SparseRows rows = _graph.Sparse;
            foreach (int neighbor in rows[center + 2 * CentersAhead])
                Prefetch.At<int>(rows.Offsets, neighbor);
            foreach (int neighbor in rows[center + CentersAhead])
                rows.ExpectItems(neighbor);
        }

        return Ball(center, _distance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Ball(int center, int distance)
    {
        int size = 1, head = 0;
        long arcs = 0;
        (int[] ball, ulong[] visited) = (_ball, _visited);
        Bitset.Add(visited, ball[0] = center);
        for (int hops = 0; hops < distance && head < size; hops++)
        {
            for (int levelEnd = size; head < levelEnd; head++)
            {
                if (_graph.IsDense && size == _fullSize[center])
                    continue;
                _graph.Expect(ball.AsSpan(0, levelEnd), head);
                ReadOnlySpan<int> row = _graph.IsDense
                    ? _graph.ListOutside(ball[head], visited, _buffer)
                    : _graph.Sparse[ball[head]];
                arcs += _graph.IsDense ? visited.Length : row.Length;
                foreach (int vertex in row)
                {
                    ball[size] = vertex;
                    size += Bitset.Bit(visited, vertex) ^ 1;
                    Bitset.Add(visited, vertex);
                }
            }
        }

        _guard.ThrowIfExpired(StepsPerArc * arcs + (long)_stepsPerEntry * size);
        foreach (int vertex in _ball.AsSpan(0, size))
            _visited[vertex >> 6] = 0;
        return _ball.AsSpan(0, size);
    }
}
