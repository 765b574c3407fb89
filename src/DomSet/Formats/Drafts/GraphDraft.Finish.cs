using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Formats;

internal sealed partial class GraphDraft
{
    /// <summary>The columns that were taken as the ends or the coordinates, for people.</summary>
    public string[] ChosenColumns { get; set; } = [];

    /// <summary>Null unless the file is a table.</summary>
    public TableAccount? Account { get; set; }

    /// <summary>Whether the reader has used the option that names the vertices.</summary>
    public bool TookNames { get; set; }

    /// <summary>Null unless positions are wanted.</summary>
    public Positions.Collector? Coordinates => Options.KeepsPositions ? field ??= new Positions.Collector() : null;

    public Positions? Positions { get; set; }

    /// <summary>A number that the edges carry, if the file has one.</summary>
    public EdgeValues? Values { get; set; }

    /// <summary>Whether the reader should pass on the next edge's attributes. The first edge's show what there is.</summary>
    public bool WantsAttributes => Rule is not null || ListedEdges == 0;

    /// <summary>Takes an attribute of the edge that is added next.</summary>
    public void SetEdgeAttribute(string name, string value)
    {
        Rule?.SetAttribute(name, value);
        if (Values is null && name is not ("id" or "key" or "source" or "target") && Cells.IsNumber(value))
            Values = new EdgeValues(name, EdgeValues.FewestInGraphFormat);
    }

    public GraphFile Finish(GraphFormat format, string description, VertexLabels? labels = null)
    {
        using var phase = new Phase("build graph");
        Options.CancellationToken.ThrowIfCancellationRequested();
        RequireVertices(VertexCount);
        RequireListed(VertexCount, Math.Max(ListedVertices, 2 * ListedEdges));
        Rule?.Finish(Warnings);
        labels ??= new VertexLabels(VertexCount, first: 1);
        if (_sides is null)
            Positions = Coordinates?.Finish(VertexCount);
        if (_pairs is not null)
            return FinishPairs(format, description, labels);

        long given = Edges.Given - Edges.Loops;
        long loops = Edges.Loops - _mirroredLoops;
        var graph = new Graph(Edges.Build(VertexCount, Options.Threads), Directed, labels);
        long repeats = given - (ListsBothEnds ? graph.Adjacency.EntryCount : graph.EdgeCount);
        return Describe(graph, format, description, loops, Math.Max(0, repeats));
    }

    /// <summary>The file for a graph that was built from this draft, or beside it.</summary>
    public GraphFile Describe(Graph graph, GraphFormat format, string description, long loops = 0, long repeats = 0)
    {
        if (Options.Names is { } names && !TookNames)
        {
            throw Lines.ErrorAt(0,
                $"--names asks for {SafeText.ForMessage(names)}, but the vertices of {description} have no attributes");
        }

        if (Rule is null && graph.Space is null && Values?.DoubtAbout(graph) is { } doubt)
            Warnings.Add(doubt);
        if (Lines.Decoding.Warning is { } guess)
            Warnings.Add(guess);

        InputEntry input = Lines.Input;
        string name = _ordinal > 1 ? $"{input.Name}#{_ordinal}" : input.Name;
        string encoding = Lines.Decoding.IsTranscoded ? $", {Lines.Decoding.Name}" : "";
        return new GraphFile(graph, name, description + encoding + input.Packaging, Warnings)
        {
            Format = input.IsSheet ? GraphFormat.Xlsx : format,
            LoopCount = loops,
            RepeatedEdgeCount = repeats,
            VertexWeights = Weights?.Collect(graph, _sides?.Candidates),
            Centers = Options.Centers,
            Columns = ChosenColumns,
            Account = Account,
            EncodingName = Lines.Decoding.Name,
            FirstEdges = First,
            Positions = Positions,
        };
    }

    private GraphFile FinishPairs(GraphFormat format, string description, VertexLabels labels)
    {
        ReadOnlySpan<Edge> pairs = _pairs!.Pairs;
        if (_sides is not null)
        {
            Graph cover = _sides.Build(_pairs, labels, this);
            long repeats = _mirrored > 0 ? 0 : pairs.Length - cover.EdgeCount;
            return Describe(cover, format, Options.Cover ? $"{description}, as a set cover" : description, repeats: repeats);
        }

        Options.Graph.Rule.RequireLists(VertexCount, 2L * pairs.Length);
        var paths = new PathSpace(VertexCount, siteCount: null, pairs, _pairs.Lengths, Directed);
        if (RadiusIn(LengthUnits.OfColumns([Options.Length!]), "name it in the column, as in length_m") is not { } radius)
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

    /// <summary>The radius in the file's unit, if there is one.</summary>
    /// <param name="unit">The metres in that unit, if the file tells.</param>
    /// <param name="remedy">How it could tell.</param>
    public double? RadiusIn(double? unit, string remedy)
    {
        if (!Options.RadiusIsInMetres || Options.Radius is null)
            return Options.Radius;
        return Options.Radius / (unit ?? throw Lines.ErrorAt(0,
            $"--radius has a unit, but the file does not tell its own; give the radius as a plain number, {remedy}"));
    }

    /// <summary>Refuses a header that declares far more vertices than the file shows.</summary>
    public void RequireListed(long declared, long shown)
    {
        if (declared - shown <= Options.MaxUnlistedVertices)
            return;
        throw Lines.ErrorAt(_declarationLine, $"the header declares {declared} vertices for {ListedEdges} edges, "
            + $"past the limit of {Options.MaxUnlistedVertices} vertices that appear nowhere in the file");
    }
}
