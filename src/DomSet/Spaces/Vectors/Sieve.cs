using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Finds all pairs of a space within a radius. Each vertex has a short sketch, and a kernel turns the sketches of a tile of
/// pairs into numbers, of which those of near pairs are negative. Sketches are packed entry by entry:
/// <code>
/// a tile's rows   | a0 b0 c0 d0 | a1 b1 c1 d1 | ...      a block of tiles stays in the second cache
/// a panel         | p0 q0 r0 ... | p1 q1 r1 ... | ...    one panel stays in the first
/// </code>
/// </summary>
internal abstract class Sieve<T>(VectorSpace space, Radius radius)
    where T : unmanaged, INumberBase<T>
{
    private const int TileRows = PairKernels.TileRows;
    private const int BlockBytes = 160 << 10;
    private const int MostBlockRows = 512;
    private const int PanelsPerJob = 64;

    /// <summary>The entries of a sketch.</summary>
    protected abstract int Length { get; }

    protected abstract int PanelColumns { get; }

    private int BlockRows =>
        Math.Clamp(BlockBytes / (Length * Unsafe.SizeOf<T>()), TileRows, MostBlockRows) / TileRows * TileRows;

    public void Join(EdgeCollector edges, int threads)
    {
        var panels = new AlignedWords[Ceiling(Ceiling(space.TargetCount, PanelColumns), PanelsPerJob)];
        Workers.Run(panels.Length, threads, job =>
        {
            int first = job * PanelsPerJob * PanelColumns;
            int count = Math.Min(PanelsPerJob * PanelColumns, space.TargetCount - first);
            panels[job] = new AlignedWords(Ceiling(count, PanelColumns) * PanelColumns * Length * Unsafe.SizeOf<T>() / 8);
            Pack(space.FirstTarget + first, count, areColumns: true, MemoryMarshal.Cast<ulong, T>(panels[job].Span));
        });
        Workers.Run(Ceiling(space.CandidateCount, BlockRows), threads, job =>
        {
            var batch = new EdgeBatch(edges);
            JoinBlock(job * BlockRows, panels, batch);
            batch.Flush();
        });
    }

    protected abstract void Sketch(int vertex, bool isColumn, Span<T> sketch);

    /// <summary>One of the <see cref="PairKernels"/>.</summary>
    protected abstract int Sift(ReadOnlySpan<T> rows, ReadOnlySpan<T> panel, Span<T> tile);

    private static int Ceiling(int count, int size) => (count + size - 1) / size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(int first, int count, bool areColumns, Span<T> packed)
    {
        int width = areColumns ? PanelColumns : TileRows;
        var sketch = new T[Length];
        for (int index = 0; index < count; index++)
        {
            Sketch(first + index, areColumns, sketch);
            Span<T> strip = packed[(index / width * width * sketch.Length + index % width)..];
            for (int entry = 0; entry < sketch.Length; entry++)
                strip[entry * width] = sketch[entry];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinBlock(int first, AlignedWords[] panels, EdgeBatch batch)
    {
        int length = Length;
        int columns = PanelColumns;
        int count = Math.Min(BlockRows, space.CandidateCount - first);
        var rows = new T[Ceiling(count, TileRows) * TileRows * length];
        var tile = new T[TileRows * columns];
        Pack(first, count, areColumns: false, rows);
        for (int index = space.HasSites ? 0 : first / columns; index * columns < space.TargetCount; index++)
        {
            Checkpoint.Check();
            ReadOnlySpan<T> panel = MemoryMarshal.Cast<ulong, T>(panels[index / PanelsPerJob].Span)
                .Slice(index % PanelsPerJob * columns * length, columns * length);
            for (int row = 0; Sift(rows.AsSpan(row * length), panel, tile) is >= 0 and int passed; row += TileRows)
            {
                row += passed * TileRows;
                Decide(tile, first + row, space.FirstTarget + index * columns, batch);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(T[] tile, int firstRow, int firstColumn, EdgeBatch batch)
    {
        for (int index = 0; index < tile.Length; index++)
        {
            if (!T.IsNegative(tile[index]))
                continue;
            int from = firstRow + index / PanelColumns;
            int to = firstColumn + index % PanelColumns;
            bool isPair = from < space.CandidateCount && from < to && to < space.VertexCount;
            if (isPair && space.IsWithin(from, to, space.Distance(from, to), radius))
                batch.Add(from, to);
        }
    }
}
