namespace DomSet.Formats;

/// <summary>PACE's hitting sets: the counts of vertices and sets, then each set's vertices on a line.</summary>
internal static class HittingSetReader
{
    /// <summary>Reads from a header "n m".</summary>
    public static GraphFile ReadBare(GraphDraft draft, long headerLine)
    {
        draft.Lines.SkipTo(headerLine + 1);
        var header = new Fields(draft.Lines.Line);
        long vertices = draft.Count(header.Next(), "the number of vertices");
        long sets = draft.Count(header.Next(), "the number of sets");
        if (header.Next(out ReadOnlySpan<byte> more) && more is not [(byte)'0'])
            throw draft.Lines.Error("a third number in the header announces hMETIS weights, which DomSet does not read");
        return Read(draft, vertices, sets, mayBeGraph: false);
    }

    /// <summary>
    /// Reads the sets below a header. With <paramref name="mayBeGraph"/>, sets that are all pairs are edges.
    /// </summary>
    public static GraphFile Read(GraphDraft draft, long vertices, long declared, bool mayBeGraph)
    {
        LineReader lines = draft.Lines;
        draft.RequireVertices(vertices);
        var members = new PairList(draft.Options.Graph.Rule.Memory, keepsLengths: false);
        bool arePairs = true;
        int sets = 0;
        while (lines.Next())
        {
            if (ProblemLineReader.IsComment(lines.Line))
                continue;
            draft.RequireVertices(sets + 1L);
            int before = members.Pairs.Length;
            var fields = new Fields(lines.Line);
            while (fields.Next(out ReadOnlySpan<byte> field))
                members.Add(draft.Index(field, vertices, "vertex"), sets, 0);
            arePairs &= members.Pairs.Length - before == 2;
            sets++;
        }

        if (sets < declared)
            throw lines.Error($"the header declares {declared} sets, but the file ends after {sets}: it is cut off");
        if (sets > declared)
            draft.Warnings.Add($"the header declares {declared} sets, but the file has {sets}");
        if (mayBeGraph && arePairs)
            return AsGraph(draft, vertices, members);

        draft.MakeCover();
        draft.DeclareSides(vertices, sets);
        foreach (Graphs.Edge member in members.Pairs)
            draft.Add(member.From, member.To, undirected: false);
        return draft.Finish(GraphFormat.HittingSet, "hitting set");
    }

    private static GraphFile AsGraph(GraphDraft draft, long vertices, PairList members)
    {
        ReadOnlySpan<Graphs.Edge> ends = members.Pairs;
        draft.Declare(vertices, ends.Length / 2);
        for (int index = 0; index < ends.Length; index += 2)
            draft.Add(ends[index].From, ends[index + 1].From, undirected: false);
        draft.Warnings.Add(ProblemLineReader.PairsAsEdges);
        return draft.Finish(GraphFormat.Pace, "PACE");
    }
}
