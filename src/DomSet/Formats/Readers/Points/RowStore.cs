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

    /// <summary>Only a format that may learn of it late changes it, from Euclidean to the sphere.</summary>
    public Metric Metric { get; private set; } = metric;

    public int Dimensions => dimensions;

    public int Count { get; private set; }

    /// <summary>On the globe, the largest longitude, whatever its sign.</summary>
    public double LargestSecond { get; private set; }

    /// <summary>The rows, if they were given as doubles.</summary>
    public ReadOnlySpan<double> Doubles => _doubles.WrittenSpan;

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
        Span<double> values = MemoryMarshal.AsMemory(_doubles.WrittenMemory).Span;
        for (int row = 0; row < Count; row++)
            values.Slice(2 * row, 2).Reverse();
    }

    /// <param name="sites">With the same metric and dimensions, or null.</param>
    public Space ToSpace(RowStore? sites)
    {
        int threads = draft.Options.Threads;
        if (Metric == Metric.Tanimoto)
            return new Fingerprints(_bits.WrittenMemory, sites?._bits.WrittenMemory, Words);
        return _doubles.WrittenCount + (sites?._doubles.WrittenCount ?? 0) == 0
            ? VectorRules.SpaceOf(_singles.WrittenMemory, sites?._singles.WrittenMemory, dimensions, Metric, threads)
            : VectorRules.SpaceOf(AsDoubles(), sites?.AsDoubles(), dimensions, Metric, threads);
    }

    private ReadOnlyMemory<double> AsDoubles() =>
        _singles.WrittenCount == 0
            ? _doubles.WrittenMemory
            : Array.ConvertAll(_singles.WrittenSpan.ToArray(), value => (double)value);

    private void RequireRoom(long rows, long values, int bytesPerValue)
    {
        long bytes = BytesPerRow * rows + bytesPerValue * values;
        if (values + (long)RowsPerCheck * dimensions > Array.MaxLength || !Memory.Allows(bytes))
            throw Memory.Refusal(bytes, "the points");
    }
}
