using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Formats;

// Pairs that are not yet the edges: those of a set cover, and those with lengths.
internal sealed partial class GraphDraft
{
    private GraphFile FinishCover(CoverSides sides, GraphFormat format, string description, VertexLabels labels)
    {
        Graph cover = sides.Build(_pairs!, labels, this);
        long repeats = _mirrored > 0 ? 0 : _pairs!.Pairs.Length - cover.EdgeCount;
        description += Options.Cover ? ", as a set cover" : "";
        if (LengthRadius() is not { } radius)
            return Describe(cover.WithValues(ValuesOf(_pairs)), format, description, repeats: repeats);
        var within = Graph.Within(cover.Space!, radius, cover.Labels, Options.Graph.Rule, Options.Threads,
            Options.CancellationToken);
        return Describe(within, format, FormattableString.Invariant($"{description} within {radius}"));
    }

    private double? LengthRadius() =>
        RadiusIn(LengthUnits.OfColumns([Options.Length ?? ""]), "name it in the column, as in length_m");

    private GraphFile FinishPairs(GraphFormat format, string description, VertexLabels labels)
    {
        if (_sides is not null)
            return FinishCover(_sides, format, description, labels);
        ReadOnlySpan<Edge> pairs = _pairs!.Pairs;
        if (!Directed && Sense.Asymmetry(pairs, _pairs.Lengths, labels) is { } doubt)
            Warnings.Add(doubt);
        Options.Graph.Rule.RequireLists(VertexCount, 2L * pairs.Length);
        var paths = new PathSpace(VertexCount, siteCount: null, pairs, _pairs.Lengths, Directed);
        if (LengthRadius() is not { } radius)
            return Describe(OwnGraph(paths, format, labels), format, $"{description}, with the lengths of its edges");
        var joined = Graph.Within(paths, radius, labels, Options.Graph.Rule, Options.Threads, Options.CancellationToken);
        return Describe(joined, format,
            FormattableString.Invariant($"{description}, joined within {radius} along its {ListedEdges - _rejected} edges"));
    }

    /// <summary>The file's own edges, with the distances along them.</summary>
    private Graph OwnGraph(PathSpace paths, GraphFormat format, VertexLabels labels)
    {
        const double NearlyAll = 0.75;
        Edges.Add(_pairs!.Pairs);
        var graph = new Graph(Edges.Build(VertexCount, Options.Threads), Directed, labels) { Space = paths };
        double share = graph.Adjacency.EntryCount / (VertexCount * (VertexCount - 1.0));
        if (format == GraphFormat.Matrix && !Rule!.HasConditions && share is >= NearlyAll and < 1)
            Warnings.Add("an entry of 0 was read as no edge; if it is a distance of 0, add --where \"value>=0\"");
        return graph;
    }
}
