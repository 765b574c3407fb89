using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Finds the coordinates and the names in a table of points.</summary>
internal sealed class PointDetector(TableSample sample, GraphDraft draft, bool isOfSites)
{
    private readonly ReadOptions _options = draft.Options;
    private readonly LineReader _lines = draft.Lines;

    private List<SampleRow> Top => sample.Rows[..Math.Min(sample.Rows.Count, TableSample.MaxTitleLines + 2)];

    /// <summary>The first row that holds well-known text, or -1.</summary>
    public static int FindGeometry(TableSample sample) =>
        sample.Rows.Take(TableSample.MaxTitleLines + 2).ToList().FindIndex(row => row.Texts.Any(WellKnownText.Matches));

    /// <summary>The blanks within well-known text can pass for the table's delimiter.</summary>
    public static TableSample Resampled(TableSample sample, LineReader lines) =>
        sample.Delimiter is not (Fields.Blanks or Fields.Loose) || FindGeometry(sample) >= 0
            || !lines.Unread.Contains((byte)'(')
            ? sample
            : Delimiters.Marks.ToArray().Select(mark => new TableSample(lines, mark)).FirstOrDefault(other =>
            FindGeometry(other) >= 0, sample);

    /// <summary>Centers are sought on graphs too, so there a table must show that it holds points.</summary>
    public bool ShowsPoints()
    {
        List<SampleRow> top = Top;
        if (_options.Columns is { } chosen)
        {
            if (chosen.Count != 2 || CoordinateNames.NamePlaces([.. chosen]))
                return true;
            TableColumns columns = FindColumns();
            return columns.Body.Count > 0 && chosen.Select(name => columns.Find(name, "--columns")).ToArray() is var axes
                && (CoordinateNames.NamePlaces(Array.ConvertAll(axes, columns.NameOf))
                || axes.Any(axis => HasCoordinates(columns[axis])));
        }

        if (top.Exists(row => ColumnNames.FindEnds(row.Texts) is not null
            && !CoordinateNames.NamePlaces(row.Texts[..2]) && !IsOfOnePlace(row.Texts)))
        {
            return false;
        }

        if (top.Exists(row => CoordinateNames.NamePlaces(row.Texts)) || FindGeometry(sample) >= 0)
            return true;
        TableColumns bare = FindColumns();
        bool isSquare = Math.Abs(bare.Body.Count - bare.Width) <= 1;
        return !isSquare && bare.Width <= 4 && (HasCoordinates(bare[0]) || HasCoordinates(bare[1]));

        static bool HasCoordinates(ColumnProfile column) =>
            column.IsNumeric && column.Values.Any(cell => Cells.HasFraction(cell) || cell.StartsWith('-'));

        static bool IsOfOnePlace(string[] names) => CoordinateNames.FindDegrees(names) is ([_], [_]);
    }

    public PointLayout Detect()
    {
        int firstRow = FindFirstRow();
        if (firstRow < 0)
        {
            throw _lines.ErrorAt(0, $"{_options.PointFlag} needs a table of points, but no row has two numbers; "
                + TableColumns.Above(_lines, sample, 0)).AsNoGraph();
        }

        TableColumns columns = FindColumns();
        int geometry = Array.FindIndex(columns.Body.FirstOrDefault()?.Texts ?? [], WellKnownText.Matches);
        int[]? named = ChosenAxes(columns) ?? NamedAxes(columns, geometry);
        if (named is [_])
        {
            return new PointLayout(columns, named, Metric.Euclidean, NamesOf(columns, named, _options, isOfSites))
            {
                Form = RowForm.WellKnownText,
            };
        }

        int[] axes = named ?? BareAxes(columns);
        if (axes.Distinct().Count() < axes.Length)
            throw _lines.ErrorAt(0, $"--columns names one column twice; {columns}");

        string[] names = Array.ConvertAll(axes, axis => columns.Names.ElementAtOrDefault(axis) ?? "");
        int latitude = Array.FindIndex(names, CoordinateNames.IsLatitude);
        int longitude = Array.FindIndex(names, CoordinateNames.IsLongitude);
        bool isOnGlobe = latitude >= 0 && longitude >= 0 && latitude != longitude;
        if ((latitude >= 0 || longitude >= 0) && (!isOnGlobe || axes.Length > 2))
            throw _lines.ErrorAt(0, $"--columns must name one latitude and one longitude, or neither; {columns}");
        bool guessesLatitude = _options.Metric == Metric.Sphere && !isOnGlobe && named is null;
        if (_options.Metric == Metric.Sphere && !isOnGlobe)
        {
            if (axes.Length > 2 && _options.Columns is not null)
                throw _lines.ErrorAt(0, $"--metric sphere needs two columns, a latitude and a longitude; {columns}");
            (longitude, latitude) = CoordinateNames.FindAxes(names) is [int x, int y, ..] ? (x, y) : (1, 0);
            isOnGlobe = true;
        }

        if (isOnGlobe)
            axes = [axes[latitude], axes[longitude]];
        WarnOfReach(columns, axes);
        SampleRow? above = firstRow > 0 ? sample.Rows[firstRow - 1] : null;
        return new PointLayout(columns, axes, isOnGlobe
            ? Metric.Sphere
            : Metric.Euclidean, NamesOf(columns, axes, _options, isOfSites))
        {
            GuessesLatitude = guessesLatitude,
            DeclaredCount = above is { Width: 1, IsAllCounts: true } ? above.Counts[0] : null,
        };
    }

    /// <summary>The columns that may name the rows of a table whose numbers are in these others.</summary>
    public static List<PointNames.Source> NamesOf(TableColumns columns, int[] axes, ReadOptions options, bool isOfSites)
    {
        if (options.Names is { } chosen
            && !(isOfSites && TableColumns.IndexOf(columns.Names, chosen) < 0 && Cells.Count(chosen) < 0))
        {
            return [SourceOf(columns.Find(chosen, "--names"))];
        }

        List<PointNames.Source> sources = PointNames.SourcesAmong(columns.Names, column => SourceOf(column).Description);
        sources.RemoveAll(source => source.IsCompound && axes.Contains(source.Column));
        bool hasNamesFirst = !axes.Contains(0)
            && (columns.Names.Length == 0 || (columns.HasIndex && columns[0].IsMostlyWords));
        return hasNamesFirst && sources.TrueForAll(source => source.IsCompound) ? [SourceOf(0)] : sources;

        PointNames.Source SourceOf(int column) => new(column, $"column {columns.Describe(column)}");
    }

    /// <summary>A column that gives each point its own reach would change the answer.</summary>
    private void WarnOfReach(TableColumns columns, int[] axes)
    {
        int reach = Array.FindIndex(columns.Names, name =>
            ColumnNames.Words(name).Exists(word => word is "radius" or "range" or "reach"));
        if (_options.Radius is not null && reach >= 0 && !axes.Contains(reach)
            && columns[reach] is { IsNumeric: true, Values.Count: > 1 })
        {
            draft.Warnings.Add($"column {columns.Describe(reach)} was not used, and all have the one --radius; "
                + "for a reach of its own, list each candidate's targets as pairs, and use --cover");
        }
    }

    private TableColumns FindColumns()
    {
        int firstRow = Math.Max(0, FindFirstRow());
        return _options.HasHeader == false
            ? new TableColumns(_lines, sample, [], firstRow)
            : TableColumns.Above(_lines, sample, firstRow);
    }

    /// <summary>
    /// The row below a header that names coordinates, or else the first that has a geometry or two numbers; or -1.
    /// </summary>
    private int FindFirstRow()
    {
        List<SampleRow> top = Top;
        string[] wanted = [.. (_options.Columns ?? []).Where(name => Cells.Count(name) < 0)];
        int header = top.FindIndex(row => CoordinateNames.NamePlaces(row.Texts)
            || (wanted.Length > 0 && wanted.All(name => TableColumns.IndexOf(row.Texts, name) >= 0)));
        if (header >= 0 && _options.HasHeader != false)
            return header + 1;

        int first = FindGeometry(sample);
        if (first < 0)
        {
            first = top.FindIndex(row =>
                row.Width >= sample.UsualWidth && row[0].Length > 0 && row.Texts.Count(Cells.IsNumber) >= 2);
        }

        if (first < 0)
            first = top.FindIndex(row => row.Texts.Count(Cells.IsNumber) >= 2);
        return first == 0 && _options.HasHeader == true && !sample.HasCommentAbove(0) ? 1 : first;
    }

    /// <summary>
    /// The sites' table may have other columns than the points' own, so it takes the flag only where that fits.
    /// </summary>
    private int[]? ChosenAxes(TableColumns columns)
    {
        if (_options.Columns is not { } chosen)
            return null;
        bool hasThem = chosen.All(name => TableColumns.IndexOf(columns.Names, name) >= 0);
        if (isOfSites && !hasThem && CoordinateNames.NamePlaces(columns.Names))
            return null;
        return [.. chosen.Select(name => columns.Find(name, "--columns"))];
    }

    /// <summary>Degrees go before x and y, and those before well-known text.</summary>
    private int[]? NamedAxes(TableColumns columns, int geometry)
    {
        (int[] latitudes, int[] longitudes) = CoordinateNames.FindDegrees(columns.Names);
        if (latitudes.Length > 1 || longitudes.Length > 1)
            throw _lines.ErrorAt(0, $"several columns hold a latitude or a longitude; choose two with --columns; {columns}");
        int[] degrees = latitudes.Length == 1 && longitudes.Length == 1 ? [latitudes[0], longitudes[0]] : [];
        int[][] kinds = [degrees, CoordinateNames.FindAxes(columns.Names), geometry < 0 ? [] : [geometry]];
        kinds = Array.FindAll(kinds, kind => kind.Length > 0);
        if (kinds.Length > 1)
        {
            draft.Warnings.Add($"the coordinates were taken from {Describe(kinds[0])}, and not from {Describe(kinds[1])}; "
                + "--columns chooses");
        }

        return kinds.FirstOrDefault();

        string Describe(int[] kind) =>
            $"column{(kind.Length > 1 ? "s" : "")} {string.Join(" and ", kind.Select(columns.Describe))}";
    }

    private int[] BareAxes(TableColumns columns)
    {
        int[] numeric = [.. Indices.Range(0, columns.Width)
            .Where(column => columns[column].IsNumeric || IsMostlyNumbers(column))];
        bool isNamedIndex = columns.HasIndex || TableColumns.IndexOf(columns.Names, "id") == 0;
        bool hasIds = numeric is [0, _, _, ..] && (isNamedIndex || (columns[0].IsCounting && columns.Body.Count > 2));
        if (hasIds)
            numeric = numeric[1..];
        if (numeric.Length is < 2 or > 3 || ColumnNames.FindEnds(columns.Names) is not null)
        {
            throw _lines.ErrorAt(0,
                $"{_options.PointFlag} finds no coordinates; name them with --columns, add --metric if the rows are vectors, "
                    + $"or add --length if they are edges; {columns}");
        }

        bool isGuess = (hasIds && !isNamedIndex) || columns.Names.Any(Cells.IsWord);
        if (isGuess)
        {
            draft.Warnings.Add($"columns {string.Join(", ", numeric.Select(column => column + 1))} were read as coordinates "
                + $"in a plane or in space; --columns settles it; {columns}");
        }

        return numeric;

        // So that one bad cell is reported at its line.
        bool IsMostlyNumbers(int column) => !columns[column].IsMostlyWords && columns[column].Values.Count > 1;
    }
}
