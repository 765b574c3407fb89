using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>A table of vertices and their groups. A vertex has a row for each, and an empty cell is no group.</summary>
internal sealed class GroupReader(LineReader lines, Graph graph, List<string> warnings)
{
    private readonly VertexNames[] _sides = graph.IsCover ? [new(graph), new(graph, areTargets: true)] : [new(graph)];

    /// <param name="wanted">The column of the groups, if the user has named it.</param>
    public List<(int Vertex, string Group)> Read(string? wanted)
    {
        VertexNames? own = Array.Find(_sides, side => side.AreRowsOf(lines));
        TableSample sample = own is null
            ? VertexNames.Sample(lines, table => table.Rows.Count(HasVertex))
            : new TableSample(lines);
        if (sample.Rows.Count == 0)
            return [];
        TableColumns columns = TableColumns.Above(lines, sample, FindFirstRow(sample, wanted));
        int headed = wanted is null ? Array.FindIndex(columns.Names, IsGroupHeading) : columns.Find(wanted, "FILE#COLUMN");
        int[] others = [.. Enumerable.Range(0, columns.Width).Where(column => column != headed)];
        int names = own is not null || others.Length == 0
            ? -1
            : others.MaxBy(column => (columns[column].Values.Count(IsVertex), VertexNames.IsHeading(columns.NameOf(column))));
        int groups = headed >= 0 ? headed : OnlyOther(columns, names);
        List<(string Name, string Group, long Line)> rows = [];
        RowReader row = sample.ReadBelow(columns);
        while (row.Next())
        {
            if (row.Filled > Math.Max(2, columns.Names.Length > 0 ? columns.Names.Length : sample.UsualWidth))
                throw lines.Error("the row has more cells than the others; if a cell holds the delimiter, put it in quotes");
            rows.Add((names < 0 ? $"{rows.Count + 1}" : row.Text(names), row.Text(groups), row.Line));
        }

        VertexNames[] sides = own is null ? SidesOf([.. rows.Select(entry => entry.Name)]) : [own];
        return [.. rows.SelectMany(entry => VerticesOf(entry.Name, entry.Line, sides), (entry, vertex) =>
            (vertex, entry.Group))
            .Where(pair => pair.Group.Length > 0)];
    }

    /// <summary>A table of groups and numbers, under any header or none.</summary>
    public static Dictionary<string, double> ReadLimits(LineReader lines, IReadOnlySet<string> groups, string? wanted)
    {
        TableSample sample =
            VertexNames.Sample(lines, table => table.Rows.Count(row => row.Width > 1 && row.Texts.Any(groups.Contains)));
        const string Empty = "the file has no row with a group and a number";
        if (sample.Rows.Count == 0)
            throw lines.ErrorAt(0, Empty);
        Dictionary<string, double> limits = [];
        TableColumns columns = TableColumns.Above(lines, sample, sample.Rows[0].Texts.Any(NumberSpelling.Spells)
            || Cells.IsNumber(sample.Rows[0].Texts[^1]) ? 0 : 1);
        int named = wanted is null ? -1 : columns.Find(wanted, "FILE#COLUMN");
        int names = Enumerable.Range(0, Math.Max(2, columns.Width)).Where(column => column != named)
            .MaxBy(column => columns.Body.Count(row => groups.Contains(row[column])));
        int numbers = named >= 0 ? named
            : columns.Width == 2 ? 1 - names
            : throw lines.ErrorAt(0,
                $"expected a group and a number on each line, or a column named as in FILE#COLUMN; {columns}");
        NumberSpelling spelling = columns.SpellingOf([numbers]);
        for (RowReader row = sample.ReadBelow(columns); row.Next();)
        {
            string group = row.Text(names);
            if (!groups.Contains(group))
                throw lines.Error($"no vertex is in a group {SafeText.ForMessage(group)}");
            if (row.Text(numbers).Length > 0 && !limits.TryAdd(group, spelling.ReadAmount(row[numbers], lines, "a number")))
                throw lines.Error($"the group {SafeText.ForMessage(group)} is listed twice");
        }

        return limits.Count > 0 ? limits : throw lines.ErrorAt(0, Empty);
    }

    private static bool IsGroupHeading(string cell) => ColumnNames.Words(cell) is ["group" or "groups"];

    private bool IsVertex(string name) => Array.Exists(_sides, side => side.Find(name) >= 0);

    private bool HasVertex(SampleRow row) => row.Width > 1 && row.Texts.Any(IsVertex);

    /// <summary>A first row with a mistyped name must not pass for the header unseen.</summary>
    private int FindFirstRow(TableSample sample, string? wanted)
    {
        bool isByName = wanted is not null && Cells.Count(wanted) < 1;
        int header = sample.Rows.Take(TableSample.MaxTitleLines + 1).ToList().FindIndex(row => isByName
            ? TableColumns.IndexOf(row.Texts, wanted!) >= 0
            : row.Texts.Any(IsGroupHeading) && !HasVertex(row));
        if (header >= 0 || HasVertex(sample.Rows[0]))
            return header + 1;
        if (!sample.Rows[0].Texts.Any(VertexNames.IsHeading))
            warnings.Add($"line {sample.Rows[0].Line} was read as a header, as it names no vertex");
        return 1;
    }

    private int OnlyOther(TableColumns columns, int names)
    {
        int[] others =
            [.. Enumerable.Range(0, columns.Width).Where(column => column != names && !(column == 0 && columns.HasIndex))];
        return others is [int only] && names >= 0
            ? only
            : throw lines.ErrorAt(0, $"no column is called group; name it after the file, as in FILE#COLUMN; {columns}");
    }

    /// <summary>
    /// Sites and targets may share names, such as numbers. A file that is plainly about one side is read so.
    /// </summary>
    private VertexNames[] SidesOf(HashSet<string> names)
    {
        VertexNames[] knowing = Array.FindAll(_sides, side => names.All(name => side.Find(name) >= 0));
        VertexNames[] whole = [.. knowing.Where(side =>
            names.Count == (side == _sides[0] ? graph.CandidateCount : graph.VertexCount - graph.FirstTarget))];
        VertexNames[] sides = Array.Find([whole, knowing], choice => choice.Length > 0) ?? _sides;
        if (whole.Length == 0 && sides.Length > 1
            && names.FirstOrDefault(name => sides.All(side => side.Find(name) >= 0)) is { } both)
        {
            warnings.Add($"{SafeText.ForMessage(both)} names a candidate and a thing to cover, and both were put in its group");
        }

        return sides;
    }

    private int[] VerticesOf(string name, long line, VertexNames[] sides)
    {
        int[] vertices = [.. sides.Select(side => side.Find(name)).Where(vertex => vertex >= 0)];
        return vertices.Length > 0 || sides[0].MaySkip(name) ? vertices : throw lines.ErrorAt(line, sides[0].Unknown(name));
    }
}
