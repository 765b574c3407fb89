using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>
/// Gathers edges into whichever form the graph will have. They go to a list until there are enough for a bit
/// matrix, and straight into the matrix from then on, so the list never outgrows half of that matrix.
/// </summary>
internal sealed class EdgeCollector(bool directed, RepresentationRule rule)
{
    private const int LargestChunk = 1 << 19;
    private readonly List<Edge[]> _fullChunks = [];
    private Edge[] _chunk = new Edge[64];
    private int _chunkLength;
    private long _listed;
    private BitRows _matrix;
    private EdgeBatches? _batches;
    private int _matrixSize;
    private int _vertexBound;
    private bool _boundIsDeclared;

    /// <summary>How many edges were given, loops and repeats included.</summary>
    public long Given { get; private set; }

    public long Loops { get; private set; }

    /// <summary>Announces the vertex count, and a number of edges that the caller has evidence for.</summary>
    public void Expect(int vertexCount, long edges)
    {
        _vertexBound = vertexCount;
        _boundIsDeclared = true;
        SwitchIfDense(edges);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int from, int to)
    {
        Given++;
        if (from == to)
            Loops++;
        Store(from, to);
    }

    public void Add(ReadOnlySpan<Edge> edges)
    {
        while (!edges.IsEmpty)
        {
            if (_matrixSize > 0)
            {
                edges = edges[AddToMatrix(edges)..];
                continue;
            }

            Add(edges[0].From, edges[0].To);
            edges = edges[1..];
            if (_matrixSize == 0)
                edges = edges[AddToChunk(edges)..];
        }
    }

    /// <summary>
    /// Adds an edge to each vertex in <paramref name="neighbors"/>. The vertex count must have been announced.
    /// </summary>
    public void AddRow(int from, ReadOnlySpan<ulong> neighbors)
    {
        if (_matrixSize == 0)
        {
            for (int to = Bitset.Next(neighbors, 0); to >= 0; to = Bitset.Next(neighbors, to + 1))
                Add(from, to);
            return;
        }

        Given += Bitset.Count(neighbors);
        Loops += Bitset.Bit(neighbors, from);
        KernelSet.Active.Or(_matrix[from][..neighbors.Length], neighbors);
    }

    /// <summary>The vertices at which the edges so far end.</summary>
    public ulong[] Ends()
    {
        int bound = _matrixSize;
        foreach (ArraySegment<Edge> chunk in Chunks())
            bound = Math.Max(bound, EdgeBatches.Highest(chunk) + 1);
        ulong[] ends = Bitset.Create(bound);
        foreach (ArraySegment<Edge> chunk in Chunks())
        {
            foreach (int vertex in MemoryMarshal.Cast<Edge, int>(chunk.AsSpan()))
                Bitset.Add(ends, vertex);
        }

        for (int from = 0; from < _matrixSize; from++)
        {
            _matrix.Mark(from, ends);
            if (_matrix[from].ContainsAnyExcept(0UL))
                Bitset.Add(ends, from);
        }

        return ends;
    }

    /// <summary>Visits the edges so far in batches, loops included. Repeats may already be merged.</summary>
    private void ForEach(Action<Span<Edge>> visit)
    {
        foreach (ArraySegment<Edge> chunk in Chunks())
            visit(chunk);
        int[] buffer = new int[_matrixSize];
        var row = new Edge[_matrixSize];
        for (int from = 0; from < _matrixSize; from++)
        {
            int count = 0;
            foreach (int to in _matrix.List(from, buffer))
                row[count++] = new Edge(from, to);
            visit(row.AsSpan(0, count));
        }
    }

    /// <summary>
    /// The same edges between renumbered vertices, in this collector or in one that replaces it. A count of 0 means that
    /// more vertices may follow.
    /// </summary>
    public EdgeCollector Renumber(int vertexCount, Func<int, int> map)
    {
        if (_matrixSize == 0 && vertexCount > 0)
        {
            ForEach(Map);
            Expect(vertexCount, Given);
            return this;
        }

        var result = new EdgeCollector(directed, rule);
        if (vertexCount > 0)
            result.Expect(vertexCount, Given);
        ForEach(edges =>
        {
            Map(edges);
            result.Add(edges);
        });
        (result.Given, result.Loops) = (Given, Loops);
        return result;

        void Map(Span<Edge> edges)
        {
            foreach (ref int vertex in MemoryMarshal.Cast<Edge, int>(edges))
                vertex = map(vertex);
        }
    }

    /// <summary>The same edges, and the reverse of each.</summary>
    public EdgeCollector Mirrored()
    {
        var result = new EdgeCollector(directed, rule);
        ForEach(edges =>
        {
            foreach (Edge edge in edges)
            {
                result.Store(edge.From, edge.To);
                result.Store(edge.To, edge.From);
            }
        });
        result.Given = 2 * Given;
        result.Loops = 2 * Loops;
        return result;
    }

    /// <summary>Ends the collection. The collector must not be used afterwards.</summary>
    public Adjacency Build(int vertexCount, int threads = 1)
    {
        if (_matrixSize == 0 && _boundIsDeclared)
            SwitchIfDense(_listed);
        if (_matrixSize > 0 && (_matrixSize != vertexCount || _listed > 0))
            return Renumber(vertexCount, vertex => vertex).Build(vertexCount, threads);
        if (_matrixSize == 0)
        {
            rule.RequireLists(vertexCount, Entries(_listed));
            return rule.Apply(new Adjacency(CsrAssembly.Build(vertexCount, Chunks(), directed, (int)Entries(_listed),
                threads)));
        }

        for (int vertex = 0; vertex < vertexCount; vertex++)
            Bitset.Remove(_matrix[vertex], vertex);
        if (!directed)
            _matrix.Symmetrize(threads);
        return rule.Apply(new Adjacency(_matrix));
    }

    private long Entries(long edges) => directed ? edges : 2 * edges;

    private ArraySegment<Edge>[] Chunks()
    {
        var chunks = new ArraySegment<Edge>[_fullChunks.Count + 1];
        for (int index = 0; index < _fullChunks.Count; index++)
            chunks[index] = _fullChunks[index];
        chunks[^1] = new ArraySegment<Edge>(_chunk, 0, _chunkLength);
        return chunks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int from, int to)
    {
        if (from < _matrixSize && to < _matrixSize)
        {
            Bitset.Add(_matrix[from], to);
            return;
        }

        _chunk[_chunkLength++] = new Edge(from, to);
        _listed++;
        if (_chunkLength == _chunk.Length)
            NextChunk();
    }

    /// <summary>Adds a batch from the front, and returns its length.</summary>
    private int AddToMatrix(ReadOnlySpan<Edge> edges)
    {
        ReadOnlySpan<Edge> batch = edges[..EdgeBatches.LengthOfFirst(edges)];
        if ((_batches ??= new EdgeBatches(_matrix)).TrySet(edges, batch.Length, out int loops))
        {
            Given += batch.Length;
            Loops += loops;
            return batch.Length;
        }

        foreach (Edge edge in batch)
            Add(edge.From, edge.To);
        return batch.Length;
    }

    /// <summary>Adds the edges that fit without filling the chunk, and returns how many.</summary>
    private int AddToChunk(ReadOnlySpan<Edge> edges)
    {
        int count = Math.Min(edges.Length, _chunk.Length - _chunkLength - 1), loops = 0;
        Span<Edge> free = _chunk.AsSpan(_chunkLength, count);
        for (int index = 0; index < free.Length; index++)
        {
            Edge edge = free[index] = edges[index];
            loops += edge.From == edge.To ? 1 : 0;
        }

        _chunkLength += count;
        _listed += count;
        Given += count;
        Loops += loops;
        return count;
    }

    private void NextChunk()
    {
        if (!_boundIsDeclared)
            _vertexBound = Math.Max(_vertexBound, EdgeBatches.Highest(_chunk) + 1);
        _fullChunks.Add(_chunk);
        _chunk = GC.AllocateUninitializedArray<Edge>(Math.Min(LargestChunk, 2 * _chunk.Length));
        _chunkLength = 0;
        SwitchIfDense(_listed);
        rule.RequireLists(0, Entries(_listed));
    }

    private void SwitchIfDense(long edges)
    {
        if (_vertexBound <= _matrixSize || !rule.WantsMatrix(_vertexBound, Entries(edges)))
            return;
        var matrix = new BitRows(_vertexBound, _vertexBound);
        for (int row = 0; row < _matrixSize; row++)
            _matrix[row].CopyTo(matrix[row]);
        foreach (ArraySegment<Edge> chunk in Chunks())
        {
            foreach (Edge edge in chunk.AsSpan())
                Bitset.Add(matrix[edge.From], edge.To);
        }

        (_matrix, _matrixSize, _batches) = (matrix, _vertexBound, null);
        _fullChunks.Clear();
        _listed = _chunkLength = 0;
    }
}
