using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>Makes the graph of a file of points or vectors, and of the sites in a second one.</summary>
internal static class PointFiles
{
    /// <summary>Whether a format holds nothing but points.</summary>
    public static bool Holds(GraphFormat format) => format is GraphFormat.GeoJson or GraphFormat.Tsplib or GraphFormat.Npy;

    public static bool AreShownBy(TableSample sample, GraphDraft draft) =>
        new PointDetector(PointDetector.Resampled(sample, draft.Lines), draft, isOfSites: false).ShowsPoints();

    public static GraphFile Read(GraphDraft draft, GraphFormat format)
    {
        PointSet points = ReadSet(draft, format, targets: null);
        return Join(draft, points, draft.Options.Sites is { } path ? ReadSites(path, draft, points) : null);
    }

    /// <summary>Why some sites cannot go with the points, or null.</summary>
    public static string? Mismatch(PointSet sites, PointSet points)
    {
        if (sites.Kind != points.Kind)
            return $"the sites have another kind of coordinates than the points: {sites.Kind}, for {points.Kind}";
        bool isInOtherSystem = sites.SystemName is { } own && points.SystemName is { } other
            && CoordinateSystems.CodeOf(own) != CoordinateSystems.CodeOf(other);
        return isInOtherSystem || (sites.Unit ?? points.Unit) != (points.Unit ?? sites.Unit)
            ? "the sites have another coordinate system or unit than the points; save both in the same"
            : null;
    }

    /// <summary>Makes the graph of points that have been read, and of any sites.</summary>
    public static GraphFile Join(GraphDraft draft, PointSet points, PointSet? sites)
    {
        ReadOptions options = draft.Options;
        draft.RequireVertices((long)points.Rows.Count + (sites?.Rows.Count ?? 0));
        bool isOnGlobe = points.Rows.Metric == Metric.Sphere;
        if (options.Metric is null && !isOnGlobe && CoordinateSystems.DoubtAboutUnit(points, options) is { } doubt)
            draft.Warnings.Add(doubt);

        double? radius = draft.RadiusIn(isOnGlobe ? 1 : points.Unit,
            "name it in the columns, as in x_m and y_m, or add --metric sphere if they are degrees");
        using var phase = new Phase("join points");
        Space space = points.Rows.ToSpace(sites?.Rows);
        VertexLabels labels = sites is null ? points.Labels : new VertexLabels(sites.Labels, points.Labels);
        var graph = Graph.Within(space, radius, labels, options.Graph.Rule, options.Threads, options.CancellationToken);
        if (space is PointSpace places)
        {
            bool isLocal = !isOnGlobe && points.SystemName is null;
            places.SystemName = isLocal ? LocalSystem.NameOf(points.Rows.Dimensions == 3, points.Unit) : points.SystemName;
            graph.Properties = Concatenate(sites?.Properties, points.Properties, space.FirstTarget);
            draft.Positions = options.KeepsPositions ? Positions.Of(places, radius) : null;
        }

        draft.Flags.Note(ReadFlags.Metric | ReadFlags.Sites);
        draft.ChosenColumns = points.Columns;
        string within = FormattableString.Invariant($"within {radius}{(isOnGlobe ? " m" : "")}");
        string joined = (radius, sites) switch
        {
            (null, null) => "",
            (null, _) => ", with sites",
            (_, null) => $", joined {within}",
            _ => $", covered by sites {within}",
        };
        return draft.Describe(graph, points.Format, points.Kind + joined);
    }

    private static Func<int, PointProperties> Concatenate(Func<int, PointProperties>? ofSites,
        Func<int, PointProperties>? ofPoints, int firstPoint) =>
        vertex => (vertex < firstPoint ? ofSites?.Invoke(vertex) : ofPoints?.Invoke(vertex - firstPoint)) ?? new([]);

    /// <summary>The file is one of sites if it has <paramref name="targets"/> to go with.</summary>
    private static PointSet ReadSet(GraphDraft draft, GraphFormat format, PointSet? targets)
    {
        bool isOfSites = targets is not null;
        bool wantsWeights = draft.Weights is not null && (isOfSites || draft.Options.Sites is null);
        if (Holds(format))
        {
            return format switch
            {
                GraphFormat.GeoJson => new GeoJsonReader(draft, isOfSites, wantsWeights).Read(),
                GraphFormat.Tsplib => new TsplibReader(draft).Read(),
                _ => new NpyReader(draft).Read(),
            };
        }

        TableSample sample = PointDetector.Resampled(new TableSample(draft.Lines), draft.Lines);
        PointLayout layout = draft.Options.Metric is null or Metric.Sphere || PointDetector.FindGeometry(sample) >= 0
            ? new PointDetector(sample, draft, isOfSites).Detect()
            : new VectorDetector(sample, draft, isOfSites).Detect();
        if (targets is not null && draft.Options.Metric is not (null or Metric.Sphere))
            layout = InOrderOf(targets.AxisNames, layout, draft);
        draft.Account = AccountOf(sample, layout);
        draft.Flags.Note(ReadFlags.Header | ReadFlags.Columns | ReadFlags.Names);
        PointSet set = new PointTable(draft, sample, layout).Read(wantsWeights);
        if (layout.GuessesLatitude && CoordinateSystems.DoubtAboutOrder(set.Rows) is { } doubt)
            draft.Warnings.Add(doubt);
        return set;
    }

    /// <summary>The sites' numbers go with the points' by their names, where both have the same.</summary>
    private static PointLayout InOrderOf(string[] names, PointLayout layout, GraphDraft draft)
    {
        string[] own = layout.Columns.Names.Length == 0 ? [] : Array.ConvertAll(layout.Axes, layout.Columns.NameOf);
        if (own.Length != names.Length || own.SequenceEqual(names, StringComparer.OrdinalIgnoreCase))
            return layout;
        int[] places = Array.ConvertAll(names, name => TableColumns.IndexOf(own, name));
        if (!places.Contains(-1) && places.Distinct().Count() == places.Length)
            return layout with { Axes = Array.ConvertAll(places, place => layout.Axes[place]) };
        draft.Warnings.Add("the sites' columns have other names than the points', and were matched by their order");
        return layout;
    }
    private static TableAccount AccountOf(TableSample sample, PointLayout layout)
    {
        TableColumns columns = layout.Columns;
        int firstRow = sample.Rows.Count - columns.Body.Count;
        int titles = Math.Max(0, firstRow - (columns.Names.Length > 0 || layout.DeclaredCount is not null ? 1 : 0));
        HashSet<int> axes = [.. layout.Axes];
        ColumnRole RoleOf(int column) => axes.Contains(column) ? ColumnRole.Coordinate
            : layout.Names.FirstOrDefault()?.Column == column ? ColumnRole.Name
            : column < columns.IndexColumns ? ColumnRole.RowIndex : ColumnRole.Unused;
        return new TableAccount(sample, titles, firstRow, columns.Names, RoleOf);
    }

    private static PointSet ReadSites(string path, GraphDraft main, PointSet points)
    {
        using FileStream stream = InputFile.Open(path);
        return SideFile.Read(stream, path, main.Options, main.Warnings, (lines, warnings) =>
        {
            var draft = new GraphDraft(lines, main.Options);
            GraphFormat format = FormatDetector.OfPoints(lines);
            if (format == GraphFormat.Automatic)
                ForeignFormats.RefuseAsTable(lines);
            PointSet sites = ReadSet(draft, format, points);
            if (Mismatch(sites, points) is { } fault)
                throw lines.ErrorAt(0, fault);
            main.Weights = draft.Weights;
            warnings.AddRange(draft.Warnings);
            return sites;
        });
    }
}
