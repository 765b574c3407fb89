using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>A file's rows of numbers, in the smallest form that keeps them as they are.</summary>
internal sealed class RowStore(GraphDraft draft, Metric metric, int dimensions)
{
    /// <summary>A name, a tree's copy and nodes, and a solver's arrays.</summary>
    private const int BytesPerRow = 100;
    private const int RowsPerCheck = 1 << 10;

    private readonly ArrayBufferWriter<double> _doubles = new();
    private readonly ArrayBufferWriter<float> _singles = new();
    private readonly ArrayBufferWriter<ulong> _bits = new();

    /// <summary>All rows at once, in an array of their own type, if they were not added one by one.</summary>
    private Array? _adopted;

    /// <summary>Only a format that may learn of it late changes it, from Euclidean to the sphere.</summary>
    public Metric Metric { get; private set; } = metric;

    public int Dimensions => dimensions;

    public int Count { get; private set; }

    /// <summary>On the globe, the largest longitude, whatever its sign.</summary>
    public double LargestSecond { get; private set; }

    /// <summary>The rows, if they were given as doubles.</summary>
    public ReadOnlySpan<double> Doubles => DoubleRows.Span;

    private ReadOnlyMemory<double> DoubleRows => _adopted as double[] ?? _doubles.WrittenMemory;

    private ReadOnlyMemory<float> SingleRows => _adopted as float[] ?? _singles.WrittenMemory;

    private ReadOnlyMemory<ulong> BitRows => _adopted as ulong[] ?? _bits.WrittenMemory;

    private int Words => VectorRules.WordsFor(dimensions);

    private MemoryCap Memory => draft.Options.Graph.Rule.Memory;

    /// <summary>Makes room for so many rows, of which the file's length is evidence.</summary>
    public void Expect(int rows, bool areSingles)
    {
        if (Metric == Metric.Tanimoto)
            return;
        RequireRoom(rows, (long)rows * dimensions, areSingles ? sizeof(float) : sizeof(double));
        if (areSingles)
            _singles.GetSpan(rows * dimensions);
        else
            _doubles.GetSpan(rows * dimensions);
    }

    /// <summary>Returns what is wrong with the row, or null. All rows must have the same type.</summary>
    public string? Add<T>(ReadOnlySpan<T> row)
        where T : unmanaged, INumberBase<T>
    {
        draft.RequireVertices(Count + 1L);
        if (Count % RowsPerCheck == 0)
            RequireRoom(Count, _doubles.WrittenCount + _singles.WrittenCount + _bits.WrittenCount, 2 * sizeof(double));
        if (VectorRules.FaultOf(row, Metric) is { } fault)
            return fault;
        Count++;
        if (Metric == Metric.Sphere)
            LargestSecond = Math.Max(LargestSecond, Math.Abs(double.CreateTruncating(row[1])));
        if (Metric == Metric.Tanimoto)
        {
            VectorRules.Pack(row, _bits.GetSpan(Words));
            _bits.Advance(Words);
        }
        else if (typeof(T) == typeof(float))
        {
            _singles.Write(MemoryMarshal.Cast<T, float>(row));
        }
        else
        {
            _doubles.Write(MemoryMarshal.Cast<T, double>(row));
        }

        return null;
    }

    /// <summary>Takes all rows without a copy, unless they must be packed. Returns the first fault, with its row.</summary>
    public (int Row, string Fault)? Adopt<T>(T[] rows)
        where T : unmanaged, INumberBase<T>
    {
        if (Metric != Metric.Tanimoto
            && VectorRules.FirstFault<T>(rows, dimensions, Metric, draft.Options.Threads) is { } first)
        {
            return first;
        }

        for (int row = 0; row < rows.Length / dimensions; row++)
        {
            ReadOnlySpan<T> values = rows.AsSpan(row * dimensions, dimensions);
            if (Metric == Metric.Tanimoto && Add(values) is { } fault)
                return (row, fault);
            if (Metric == Metric.Sphere)
                LargestSecond = Math.Max(LargestSecond, Math.Abs(double.CreateTruncating(values[1])));
        }

        Count = rows.Length / dimensions;
        _adopted = Metric == Metric.Tanimoto ? null : rows;
        return null;
    }

    /// <summary>The same for fingerprints that are packed already.</summary>
    public (int Row, string Fault)? AdoptPacked(ulong[] words)
    {
        Count = words.Length / Words;
        _adopted = words;
        int empty = Enumerable.Range(0, Count)
            .FirstOrDefault(row => !words.AsSpan(row * Words, Words).ContainsAnyExcept(0UL), -1);
        return empty < 0 ? null : (empty, VectorRules.FaultOf<float>([0], Metric)!);
    }

    /// <summary>The first row whose x and y are no longitude and latitude, or -1.</summary>
    public int FindOffGlobe()
    {
        for (int row = 0; row < Count; row++)
        {
            if (Math.Abs(Doubles[dimensions * row]) > Point.HighestLongitude
                || Math.Abs(Doubles[dimensions * row + 1]) > Point.HighestLatitude)
            {
                return row;
            }
        }

        return -1;
    }

    /// <summary>Takes x and y for longitude and latitude.</summary>
    public void MoveToGlobe()
    {
        Metric = Metric.Sphere;
        Span<double> values = MemoryMarshal.AsMemory(DoubleRows).Span;
        for (int row = 0; row < Count; row++)
            values.Slice(2 * row, 2).Reverse();
    }

    /// <param name="sites">With the same metric and dimensions, or null.</param>
    public Space ToSpace(RowStore? sites)
    {
        int threads = draft.Options.Threads;
        if (Metric == Metric.Tanimoto)
            return new Fingerprints(BitRows, sites?.BitRows, Words);
        return DoubleRows.Length + (sites?.DoubleRows.Length ?? 0) == 0
            ? VectorRules.SpaceOf(SingleRows, sites?.SingleRows, dimensions, Metric, threads)
            : VectorRules.SpaceOf(AsDoubles(), sites?.AsDoubles(), dimensions, Metric, threads);
    }

    private ReadOnlyMemory<double> AsDoubles() =>
        SingleRows.IsEmpty ? DoubleRows : Array.ConvertAll(SingleRows.ToArray(), value => (double)value);

    public void RequireRoom(long rows, long values, int bytesPerValue)
    {
        long bytes = BytesPerRow * rows + bytesPerValue * values;
        if (values + (long)RowsPerCheck * dimensions > Array.MaxLength || !Memory.Allows(bytes))
            throw Memory.Refusal(bytes, "the points");
    }
}
