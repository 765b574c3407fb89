using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>Sets edges in a square bit matrix by the batch, with one check for each. Only one direction is set.</summary>
internal sealed class EdgeBatches(BitRows matrix)
{
    /// <summary>A batch stays in the first cache between its check and its use.</summary>
    private const int Longest = 2048;

    /// <summary>Fewer edges are not worth the vector code.</summary>
    private const int Shortest = 64;

    /// <summary>A row's batch goes by way of bytes if it has an edge for so many columns.</summary>
    private const int ColumnsPerEdge = 16;
    private const int Lookahead = 128;

    /// <summary>Per column. All are 0 between calls.</summary>
    private readonly byte[] _isSet = new byte[64 * matrix.Stride];

    /// <summary>The highest vertex, or -1.</summary>
    public static int Highest(ReadOnlySpan<Edge> edges)
    {
        int highest = -1;
        foreach (Edge edge in edges)
            highest = Math.Max(highest, Math.Max(edge.From, edge.To));
        return highest;
    }

    /// <summary>In a sorted list, a batch ends with its row.</summary>
    public static int LengthOfFirst(ReadOnlySpan<Edge> edges)
    {
        int end = Math.Min(edges.Length, Longest);
        if (end <= Shortest || edges[Shortest].From != edges[0].From)
            return end;
        for (int within = Shortest; within + 1 < end;)
        {
            int middle = (within + end) / 2;
            (within, end) = edges[middle].From == edges[0].From ? (middle, end) : (within, middle);
        }

        return end;
    }

    /// <summary>Sets the first so many edges, unless they are few or one lies outside the matrix.</summary>
    public bool TrySet(ReadOnlySpan<Edge> edges, int count, out int loops)
    {
        loops = 0;
        if (count < Shortest)
            return false;
        (Edge least, Edge most) = Survey(edges[..count], out loops);
        if ((uint)most.From >= matrix.RowCount || (uint)most.To >= matrix.RowCount)
            return false;
        if (least.From == most.From && most.To - least.To < ColumnsPerEdge * count)
            DangerousSetInRow(edges[..count], least.To / 64, most.To / 64);
        else
            DangerousSetAnywhere(edges, count);
        return true;
    }

    /// <summary>The range of each end, as unsigned numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Edge Least, Edge Most) Survey(ReadOnlySpan<Edge> edges, out int loops)
    {
        ReadOnlySpan<Vector256<uint>> vectors = MemoryMarshal.Cast<Edge, Vector256<uint>>(edges);
        Vector256<uint> least = MemoryMarshal.Cast<Edge, Vector256<uint>>(edges[^4..])[0];
        Vector256<uint> most = least;
        Vector256<uint> equal = default;
        foreach (Vector256<uint> ends in vectors)
        {
            least = Vector256.Min(least, ends);
            most = Vector256.Max(most, ends);
            equal -= Vector256.Equals(ends, (ends.AsUInt64() >>> 32).AsUInt32());
        }

        // The odd lanes have compared each second end with 0.
        loops = (int)Vector256.Sum(equal.AsUInt64() & Vector256.Create((ulong)uint.MaxValue));
        foreach (Edge edge in edges[(4 * vectors.Length)..])
            loops += edge.From == edge.To ? 1 : 0;
        Vector128<uint> low = Vector128.Min(least.GetLower(), least.GetUpper());
        Vector128<uint> high = Vector128.Max(most.GetLower(), most.GetUpper());
        return (new Edge((int)Math.Min(low[0], low[2]), (int)Math.Min(low[1], low[3])),
            new Edge((int)Math.Max(high[0], high[2]), (int)Math.Max(high[1], high[3])));
    }

    /// <summary>Setting bits one by one, each edge would wait for the last one's word. Bytes need no reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DangerousSetInRow(ReadOnlySpan<Edge> edges, int firstWord, int lastWord)
    {
        ref byte isSet = ref MemoryMarshal.GetArrayDataReference(_isSet);
        foreach (ref readonly Edge edge in edges)
            Unsafe.Add(ref isSet, (uint)edge.To) = 1;
        Span<ulong> row = matrix[edges[0].From];
        for (int word = firstWord; word <= lastWord; word++)
            row[word] |= ByteMasks.Equal(ref isSet, 64 * (uint)word, 1);
        _isSet.AsSpan((64 * firstWord)..(64 * lastWord + 64)).Clear();
    }

    /// <summary>It looks ahead beyond the batch, where a bad edge can only make a useless hint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DangerousSetAnywhere(ReadOnlySpan<Edge> edges, int count)
    {
        Span<ulong> words = matrix.Words;
        ref ulong firstWord = ref MemoryMarshal.GetReference(words);
        ref Edge first = ref MemoryMarshal.GetReference(edges);
        nuint stride = (uint)matrix.Stride;
        nuint done = 0;
        for (nuint end = (uint)Math.Clamp(edges.Length - Lookahead, 0, count); done < end; done++)
        {
            Prefetch.At<ulong>(words, (nint)WordOf(stride, ref Unsafe.Add(ref first, done + Lookahead)));
            Set(ref firstWord, stride, ref Unsafe.Add(ref first, done));
        }

        for (; done < (uint)count; done++)
            Set(ref firstWord, stride, ref Unsafe.Add(ref first, done));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint WordOf(nuint stride, ref Edge edge) => (uint)edge.From * stride + ((uint)edge.To >> 6);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref ulong words, nuint stride, ref Edge edge) =>
        Unsafe.Add(ref words, WordOf(stride, ref edge)) |= 1UL << edge.To;
}
