namespace DomSet.Formats;

/// <summary>The layouts that a matrix may have, with and without counts above it and labels on either side.</summary>
internal sealed class MatrixReadings(Table table, int titles)
{
    private readonly List<SampleRow> _rows = table.Sample.Rows[titles..];

    public static IEnumerable<Reading> Of(Table table, int titles) =>
        table.Allows(GraphFormat.Matrix) && titles < table.Sample.Rows.Count
            ? new MatrixReadings(table, titles).Layouts().OfType<Reading>()
            : [];

    /// <summary>R calls the column of row 7 V7 or X7, and writes a period for each sign in a name.</summary>
    private static string[] AsRowsCallThem(string[] labels, List<SampleRow> body)
    {
        string?[] named = [.. labels.Select((label, column) => AsRowCallsIt(label, body.ElementAtOrDefault(column)?[0]))];
        bool keepsLabels = named.Contains(null) || body.TrueForAll(row => labels.Contains(row[0]));
        return keepsLabels ? labels : [.. named.OfType<string>()];
    }

    private static string? AsRowCallsIt(string label, string? rowName)
    {
        if (rowName is null)
            return label is ['V' or 'X', >= '0' and <= '9', ..] ? label[1..] : label;
        string inR = string.Concat(rowName.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '.'));
        return label == inR || (label is ['V' or 'X', ..] && label[1..] == inR) ? rowName : null;
    }

    private Reading? Assess(MatrixLayout layout) => new MatrixEvidence(table, titles, layout).Assess();

    private IEnumerable<Reading?> Layouts()
    {
        SampleRow head = _rows[0];
        yield return Assess(new MatrixLayout(table.Sample, titles, head.Width));
        yield return Assess(new MatrixLayout(table.Sample, titles, head.Width - 1) { HasRowLabels = true });
        if (head.Width <= 2 && Cells.Count(head.Texts[^1]) >= 0)
        {
            foreach (MatrixLayout layout in UnderCounts())
                yield return Assess(layout);
        }

        bool hasEntriesBelow = _rows.Count > 1 && _rows[1].Texts.Skip(1).Take(2).All(Cells.IsEntry);
        if (!hasEntriesBelow || (table.Options.HasHeader == false && head.StartsWithNumbers))
            yield break;

        var labelled = new MatrixLayout(table.Sample, titles + 1, head.Width) { ColumnLabels = head.Texts };
        yield return Assess(labelled);
        foreach (string[] labels in (string[][])[head.Texts, head.Texts[1..]])
        {
            bool hasCorner = labels.Length < head.Width;
            if (!hasCorner && !_rows.Exists(row => row.Width > head.Width) && !_rows.Skip(1).Any(row => row[0] == head[0]))
                continue;

            // Under a number in the corner, the first row is far likelier one of entries, or an edge.
            bool isUnlikely = hasCorner && head.StartsWithNumbers;
            if (isUnlikely && !(table.IsForced && head.IsAllCounts))
                continue;
            string[] names = AsRowsCallThem(labels, _rows[1..]);
            yield return Assess(labelled with { Size = names.Length, ColumnLabels = names, HasRowLabels = true })
                ?.Weigh(Reading.Signed, isUnlikely);
        }
    }

    /// <summary>"n", "n" above "m", "n m" or "n n"; PHYLIP's "n" above labelled rows; a cover's two sizes.</summary>
    private IEnumerable<MatrixLayout> UnderCounts()
    {
        long[] counts = [.. _rows[0].Texts.SkipWhile(cell => cell.Length == 0).Select(Cells.Count)];
        if (counts.Any(count => count is < 0 or > int.MaxValue))
            yield break;
        var layout = new MatrixLayout(table.Sample, titles + 1, (int)counts[0]) { IsCounted = true };
        yield return layout with { DeclaredEdges = counts[^1] != counts[0] ? counts[^1] : null };
        if (counts.Length == 2 && table.Draft.IsCover && counts[0] != counts[1])
            yield return layout with { Size = (int)counts[1], IsCounted = false };
        if (counts.Length == 1)
            yield return layout with { HasRowLabels = true };

        // Below "1", a lone number is the matrix itself unless more follows.
        bool mayHaveEdgeCount = counts.Length == 1 && (counts[0] != 1 || _rows.Count > 2);
        if (mayHaveEdgeCount && _rows is [_, { Width: 1, IsAllCounts: true } edges, ..])
            yield return layout with { FirstRow = titles + 2, DeclaredEdges = edges.Counts[0] };
    }
}
