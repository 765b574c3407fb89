namespace DomSet.Formats;

/// <summary>Finds the coordinates and the names in a table of points.</summary>
internal sealed class PointDetector(TableSample sample, GraphDraft draft, bool isOfSites)
{
    private readonly ReadOptions _options = draft.Options;
    private readonly LineReader _lines = draft.Lines;

    public static PointLayout Detect(TableSample sample, GraphDraft draft, bool isOfSites) =>
        new PointDetector(sample, draft, isOfSites).Detect();

    private PointLayout Detect()
    {
        int firstRow = FindFirstRow();
        TableColumns columns = TableColumns.Above(_lines, sample, firstRow);
        if (_options.HasHeader == false)
            columns = new TableColumns(_lines, sample, [], firstRow);
        int[] axes = ChosenAxes(columns) ?? NamedAxes(columns) ?? BareAxes(columns);
        if (axes.Distinct().Count() < axes.Length)
            throw _lines.ErrorAt(0, $"--columns names one column twice; {columns}");

        string[] names = Array.ConvertAll(axes, axis => columns.Names.ElementAtOrDefault(axis) ?? "");
        int latitude = Array.FindIndex(names, CoordinateNames.IsLatitude);
        int longitude = Array.FindIndex(names, CoordinateNames.IsLongitude);
        bool isOnGlobe = latitude >= 0 && longitude >= 0 && latitude != longitude;
        if ((latitude >= 0 || longitude >= 0) && (!isOnGlobe || axes.Length > 2))
            throw _lines.ErrorAt(0, $"--columns must name one latitude and one longitude, or neither; {columns}");
        if (isOnGlobe)
            axes = [axes[latitude], axes[longitude]];

        SampleRow? above = firstRow > 0 ? sample.Rows[firstRow - 1] : null;
        long? count = above is { Width: 1, IsAllCounts: true } ? above.Counts[0] : null;
        return new PointLayout(columns, axes, isOnGlobe, NameColumns(columns, axes)) { DeclaredCount = count };
    }

    private static bool NamesCoordinates(string[] cells)
    {
        (int[] latitudes, int[] longitudes) = CoordinateNames.FindDegrees(cells);
        return (latitudes.Length > 0 && longitudes.Length > 0) || CoordinateNames.FindAxes(cells).Length > 0;
    }

    /// <summary>The row below a header that names coordinates, or else the first that has two numbers.</summary>
    private int FindFirstRow()
    {
        List<SampleRow> top = sample.Rows[..Math.Min(sample.Rows.Count, TableSample.MaxTitleLines + 2)];
        string[] wanted = [.. (_options.Columns ?? []).Where(name => Cells.Count(name) < 0)];
        int header = top.FindIndex(row => NamesCoordinates(row.Texts)
            || (wanted.Length > 0 && wanted.All(name => TableColumns.IndexOf(row.Texts, name) >= 0)));
        if (header >= 0 && _options.HasHeader != false)
            return header + 1;

        int first = top.FindIndex(row => row.Width >= sample.UsualWidth && row[0].Length > 0
            && row.Texts.Count(Cells.IsNumber) >= 2);
        if (first < 0)
            first = top.FindIndex(row => row.Texts.Count(Cells.IsNumber) >= 2);
        if (first < 0)
        {
            throw _lines.ErrorAt(0,
                $"--radius needs a table of points, but no row has two numbers; {TableColumns.Above(_lines, sample, 0)}");
        }

        return first == 0 && _options.HasHeader == true ? 1 : first;
    }

    /// <summary>
    /// The sites' table may have other columns than the points' own, so it takes the flag only where that fits.
    /// </summary>
    private int[]? ChosenAxes(TableColumns columns)
    {
        if (_options.Columns is not { } chosen)
            return null;
        bool hasThem = chosen.All(name => TableColumns.IndexOf(columns.Names, name) >= 0);
        if (isOfSites && !hasThem && NamesCoordinates(columns.Names))
            return null;
        return [.. chosen.Select(name => columns.Find(name, "--columns"))];
    }

    private int[]? NamedAxes(TableColumns columns)
    {
        (int[] latitudes, int[] longitudes) = CoordinateNames.FindDegrees(columns.Names);
        if (latitudes.Length > 1 || longitudes.Length > 1)
            throw _lines.ErrorAt(0, $"several columns hold a latitude or a longitude; choose two with --columns; {columns}");
        if (latitudes.Length == 1 && longitudes.Length == 1)
            return [latitudes[0], longitudes[0]];
        int[] axes = CoordinateNames.FindAxes(columns.Names);
        return axes.Length > 0 ? axes : null;
    }

    private int[] BareAxes(TableColumns columns)
    {
        int[] numeric = [.. Enumerable.Range(0, columns.Width)
            .Where(column => columns[column].IsNumeric || IsMostlyNumbers(column))];
        bool isNamedIndex = columns.HasIndex || TableColumns.IndexOf(columns.Names, "id") == 0;
        bool hasIds = numeric is [0, _, _, ..] && (isNamedIndex || (columns[0].IsCounting && columns.Body.Count > 2));
        if (hasIds)
            numeric = numeric[1..];
        if (numeric.Length is < 2 or > 3 || ColumnNames.FindEnds(columns.Names) is not null)
        {
            throw _lines.ErrorAt(0,
                $"--radius finds no coordinates; name them with --columns, or add --length if the rows are edges; {columns}");
        }

        bool isGuess = (hasIds && !isNamedIndex) || columns.Names.Any(Cells.IsWord);
        if (isGuess)
            draft.Warnings.Add($"columns {string.Join(", ", numeric.Select(column => column + 1))} were read as coordinates in a plane or in space; --columns settles it; {columns}");
        return numeric;

        // So that one bad cell is reported at its line.
        bool IsMostlyNumbers(int column) => !columns[column].IsMostlyWords && columns[column].Values.Count > 1;
    }

    private int[] NameColumns(TableColumns columns, int[] axes)
    {
        if (_options.Names is { } chosen
            && !(isOfSites && TableColumns.IndexOf(columns.Names, chosen) < 0 && Cells.Count(chosen) < 0))
        {
            return [columns.Find(chosen, "--names")];
        }

        if (columns.Names.Length == 0 || columns.HasIndex)
        {
            bool hasNamesFirst = !axes.Contains(0) && (columns[0].IsMostlyWords || columns.Names.Length == 0);
            if (hasNamesFirst && TableColumns.IndexOf(columns.Names, "name") < 0
                && TableColumns.IndexOf(columns.Names, "id") < 0)
            {
                return [0];
            }
        }

        return [.. ((string[])["name", "id"]).Select(name => TableColumns.IndexOf(columns.Names, name))
            .Where(column => column >= 0)];
    }
}
