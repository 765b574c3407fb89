using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// A table of points, in which those within a radius are neighbours; or are covered by the sites of a second table.
/// </summary>
internal static class PointsReader
{
    /// <summary>Finds the columns of the points' table, or of the sites'.</summary>
    public delegate PointLayout Detect(TableSample sample, GraphDraft draft, bool isOfSites);

    public static GraphFile Read(GraphDraft draft, TableSample sample, Detect detect)
    {
        ReadOptions options = draft.Options;
        double radius = options.Radius!.Value;
        PointLayout layout = detect(sample, draft, isOfSites: false);
        var points = new PointTable(draft, sample, layout, wantsWeights: draft.Weights is not null && options.Sites is null);
        VertexLabels labels = points.Labels();
        (PointTable Table, VertexLabels Labels)? sites = options.Sites is { } path ? ReadSites(path, draft, layout, detect) : null;
        draft.RequireVertices((long)labels.Count + (sites?.Labels.Count ?? 0));
        if (!layout.IsOnGlobe && LookLikeDegrees(points.Points, radius))
        {
            draft.Warnings.Add("the radius spans all points, which look like degrees; "
                + "for metres on the globe, call the columns lat and lon");
        }

        using var phase = new Phase("join points");
        PointTree? siteTree = sites is null ? null : new PointTree(sites.Value.Table.Points, options.Threads);
        var reach = new PointReach(new PointTree(points.Points, options.Threads), siteTree,
            layout.IsOnGlobe ? Point.Chord(radius) : radius);
        Adjacency adjacency = reach.Build(options.Graph.Rule, radius, options.Threads, options.CancellationToken);
        Graph graph = sites is null
            ? new Graph(adjacency, directed: false, labels)
            : Graph.Cover(adjacency, sites.Value.Labels, labels);

        draft.TookNames = true;
        if (options.KeepsPositions)
        {
            draft.Positions = new Positions([.. sites is null ? [] : sites.Value.Table.Points, .. points.Points],
                layout.IsOnGlobe, radius);
        }

        draft.ChosenColumns = Array.ConvertAll(layout.Axes, layout.Columns.Describe);
        string kind = layout.IsOnGlobe ? "places on the globe" : layout.Axes.Length == 2 ? "points in a plane" : "points in space";
        string within = FormattableString.Invariant($"within {radius}{(layout.IsOnGlobe ? " m" : "")}");
        return draft.Describe(graph, GraphFormat.Csv, $"{kind}, {(sites is null ? "joined" : "covered by sites")} {within}");
    }

    private static (PointTable Table, VertexLabels Labels) ReadSites(string path, GraphDraft main, PointLayout mainLayout,
        Detect detect)
    {
        using FileStream stream = InputFile.Open(path);
        return SideFile.Read(stream, path, main.Options, main.Warnings, (lines, warnings) =>
        {
            var draft = new GraphDraft(lines, main.Options);
            var sample = new TableSample(lines);
            PointLayout layout = detect(sample, draft, isOfSites: true);
            if (layout.IsOnGlobe != mainLayout.IsOnGlobe || layout.Axes.Length != mainLayout.Axes.Length)
                throw lines.ErrorAt(0, $"the sites have another kind of coordinates than the points; {layout.Columns}");
            var table = new PointTable(draft, sample, layout, wantsWeights: draft.Weights is not null);
            VertexLabels labels = table.Labels();
            main.Weights = draft.Weights;
            warnings.AddRange(draft.Warnings);
            return (table, labels);
        });
    }

    /// <summary>Degrees under the names x and y, with a radius in metres, would make one point serve all.</summary>
    private static bool LookLikeDegrees(ReadOnlySpan<Point> points, double radius)
    {
        const double HighestDegrees = 180;
        Point low = points.IsEmpty ? default : points[0];
        Point high = low;
        bool hasFractions = false;
        foreach (Point point in points)
        {
            low = Point.Min(low, point);
            high = Point.Max(high, point);
            hasFractions |= point.X != Math.Floor(point.X);
        }

        bool isInRange = Math.Max(low.Magnitude, high.Magnitude) <= HighestDegrees && low.Z == high.Z;
        return hasFractions && isInRange && radius > 1 && radius * radius > 4 * low.SquaredDistance(high);
    }
}
