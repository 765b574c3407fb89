using System.Numerics;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Brendan McKay's graph6 and sparse6: one graph a line, six bits a character. Vertices count from 0.</summary>
internal static class Graph6Reader
{
    public static bool Matches(ReadOnlySpan<byte> line, bool mayBeCut)
    {
        if (line.StartsWith(">>graph6<<"u8) || line.StartsWith(">>sparse6<<"u8))
            return true;
        bool sparse = line[0] == ':';
        line = line[(sparse ? 1 : 0)..];
        return TryTakeSize(ref line, out long size) && (sparse || mayBeCut || line.Length == DenseLength(size));
    }

    public static IEnumerable<Func<GraphFile>> Read(GraphDraft first)
    {
        GraphDraft? previous = null;
        while (first.Lines.NextContent())
        {
            if (Payload(first.Lines.Line).IsEmpty)
                continue;
            GraphDraft draft = previous = previous?.Following() ?? first;
            yield return () => ReadGraph(draft);
        }

        if (previous is null)
            throw first.Lines.Error("the file has no graph");
    }

    private static ReadOnlySpan<byte> Payload(ReadOnlySpan<byte> line) =>
        (line = Fields.Trim(line))
            .StartsWith(">>graph6<<"u8) ? line[10..] : line.StartsWith(">>sparse6<<"u8) ? line[11..] : line;

    private static long DenseLength(long size) => size > int.MaxValue ? -1 : (size * (size - 1) / 2 + 5) / 6;

    private static GraphFile ReadGraph(GraphDraft draft)
    {
        ReadOnlySpan<byte> text = Payload(draft.Lines.Line);
        bool sparse = text[0] == ':';
        text = text[(sparse ? 1 : 0)..];
        if (!TryTakeSize(ref text, out long size))
            throw draft.Lines.Expected("graph6 or sparse6 characters, from ? to ~", draft.Lines.Line);
        draft.Declare(size);
        if (sparse)
        {
            ReadSparse(text, draft);
        }
        else
        {
            if (text.Length != DenseLength(size))
            {
                throw draft.Lines.Error(
                    $"a graph6 line for {size} vertices needs {DenseLength(size)} characters after the size, "
                        + $"but this has {text.Length}");
            }

            long position = 0;
            for (int column = 1; column < size; column++)
            {
                for (int row = 0; row < column; row++)
                {
                    if (Bit(text, position++) != 0)
                        draft.Add(row, column, undirected: true);
                }
            }
        }

        return draft.Finish(sparse ? GraphFormat.Sparse6 : GraphFormat.Graph6, sparse ? "sparse6" : "graph6",
            new VertexLabels((int)size, first: 0));
    }

    /// <summary>
    /// Each record is a bit that advances the current vertex, and a number that is a neighbour of it or a jump ahead.
    /// </summary>
    private static void ReadSparse(ReadOnlySpan<byte> text, GraphDraft draft)
    {
        int width = draft.VertexCount <= 1 ? 1 : BitOperations.Log2((uint)draft.VertexCount - 1) + 1, current = 0;
        for (long position = 0; position + width < 6L * text.Length;)
        {
            current += Bit(text, position++);
            int other = 0;
            for (int bit = 0; bit < width; bit++)
                other = other << 1 | Bit(text, position++);
            if (current >= draft.VertexCount || other >= draft.VertexCount)
                return;
            if (other > current)
                current = other;
            else
                draft.Add(other, current, undirected: true);
        }
    }

    private static int Bit(ReadOnlySpan<byte> text, long position) =>
        (text[(int)(position / 6)] - 63) >> (5 - (int)(position % 6)) & 1;

    private static bool TryTakeSize(ref ReadOnlySpan<byte> text, out long size)
    {
        size = 0;
        (int skip, int digits) = text is [126, 126, ..] ? (2, 6) : text is [126, ..] ? (1, 3) : (0, 1);
        if (text.Length < skip + digits || text.ContainsAnyExceptInRange((byte)63, (byte)126))
            return false;
        foreach (byte letter in text.Slice(skip, digits))
            size = size << 6 | (uint)(letter - 63);
        text = text[(skip + digits)..];
        return true;
    }
}
