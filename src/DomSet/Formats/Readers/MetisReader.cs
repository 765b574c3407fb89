using System.Runtime.CompilerServices;

namespace DomSet.Formats;

/// <summary>
/// METIS: line i lists the neighbours of vertex i, after its size and weights if the header announces them.
/// </summary>
internal static class MetisReader
{
    public static GraphFile Read(GraphDraft draft, MetisLayout layout)
    {
        LineReader lines = draft.Lines;
        lines.SkipTo(layout.HeaderLine + 1);
        draft.Declare(layout.Vertices, layout.Edges);
        draft.ListsBothEnds = true;
        if (layout.HasEdgeWeights)
            draft.Rule?.BindValue(new NumberSpelling());
        int vertex = 0;
        while (lines.Next())
        {
            if (Fields.IsBlank(lines.Line) ? layout.SkipsBlankLines
                || vertex == draft.VertexCount : Fields.IsBlankOrComment(lines.Line))
            {
                continue;
            }

            if (vertex == draft.VertexCount)
                throw lines.Error($"there are more lines than the {draft.VertexCount} vertices that the METIS header declares");
            ReadVertex(draft, layout, vertex++);
        }

        // An editor may have trimmed the blank lines of isolated vertices at the end; then no edge is missing.
        long entries = draft.ListedEdges;
        if (vertex < draft.VertexCount && !layout.FitsEntries(entries))
        {
            throw lines.Error($"the METIS header declares {draft.VertexCount} vertices, "
                + $"but the file ends after {vertex}: it is cut off");
        }

        draft.ListedVertices = vertex;
        GraphFile file = draft.Finish(GraphFormat.Metis, "METIS");
        if (!draft.Directed && draft.TakesPlainEdges && entries - file.LoopCount < file.Graph.Adjacency.EntryCount)
        {
            throw lines.ErrorAt(layout.HeaderLine,
                "some edge is listed at only one of its ends, so this METIS file is damaged or has lost a line");
        }

        if (!layout.FitsEntries(entries))
            draft.Warnings.Add($"the header declares {layout.Edges} edges, but the file has {entries / 2}");
        return file;
    }

    private static void ReadVertex(GraphDraft draft, MetisLayout layout, int vertex)
    {
        var fields = new Fields(draft.Lines.Line);
        if (layout.HasSizes)
            draft.Count(fields.Next(), "the vertex's size");
        for (int index = 0; index < layout.VertexWeights; index++)
        {
            if (!fields.Next(out ReadOnlySpan<byte> weight))
                throw draft.Lines.Expected("a vertex weight", weight);
            if (index == 0)
                draft.Weights?.Set(vertex, weight);
        }

        if (!layout.HasEdgeWeights)
            fields = new Fields(ReadPlainNeighbors(draft, vertex, fields.Rest));
        while (fields.Next(out ReadOnlySpan<byte> neighbor))
        {
            int other = draft.Vertex(neighbor);
            if (layout.HasEdgeWeights)
            {
                if (!fields.Next(out ReadOnlySpan<byte> weight))
                    throw draft.Lines.Error("the last neighbour has no edge weight");
                draft.Rule?.SetValue(weight);
            }

            draft.Add(vertex, other, undirected: false);
        }
    }

    /// <summary>Takes valid numbers between single blanks, which is nearly always all. Returns the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<byte> ReadPlainNeighbors(GraphDraft draft, int vertex, ReadOnlySpan<byte> line)
    {
        int start = 0;
        long number = 0;
        for (int place = 0; place <= line.Length && number <= draft.VertexCount; place++)
        {
            byte letter = place < line.Length ? line[place] : (byte)' ';
            if (char.IsAsciiDigit((char)letter))
            {
                number = 10 * number + (letter - '0');
                continue;
            }

            if (letter != ' ' || number == 0)
                break;
            draft.Add(vertex, (int)number - 1, undirected: false);
            start = Math.Min(place + 1, line.Length);
            number = 0;
        }

        return line[start..];
    }
}
