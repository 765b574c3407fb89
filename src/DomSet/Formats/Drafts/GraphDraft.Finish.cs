using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Formats;

internal sealed partial class GraphDraft
{
    private double? _metresPerUnit;

    /// <summary>The columns that were taken as the ends or the coordinates, for people.</summary>
    public string[] ChosenColumns { get; set; } = [];

    /// <summary>Null unless the file is a table.</summary>
    public TableAccount? Account { get; set; }

    /// <summary>Per vertex, its attributes, if they are wanted and the format has any.</summary>
    public Dictionary<int, Dictionary<string, string>> Attributes => field ??= [];

    /// <summary>Null unless positions are wanted.</summary>
    public Positions.Collector? Coordinates => Options.KeepsPositions ? field ??= new Positions.Collector() : null;

    public Positions? Positions { get; set; }

    /// <summary>A number that the edges carry, if the file has one.</summary>
    public EdgeValues? Values { get; set; }

    /// <summary>Whether the reader should pass on the next edge's attributes. The first edge's show what there is.</summary>
    public bool WantsAttributes => Rule is not null || ListedEdges == 0;

    public bool WantsNodeAttributes =>
        Options.Names is not null || Weights is not null || Options.KeepsPositions || Options.KeepsAttributes;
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
        Flags.Note(ReadFlags.Rule);
        labels = WithListedVertices(labels ?? new VertexLabels(VertexCount, first: 1));
        if (_sides is null)
            Positions = Coordinates?.Finish(VertexCount);
        if (_pairs is not null)
            return FinishPairs(format, description, labels);

        long given = Edges.Given - Edges.Loops;
        long loops = Edges.Loops - _mirroredLoops;
        var graph = new Graph(Edges.Build(VertexCount, Options.Threads), Directed, labels) { Values = ValuesOf(_valued) };
        long repeats = given - (ListsBothEnds ? graph.Adjacency.EntryCount : graph.EdgeCount);
        return Describe(graph, format, description, loops, Math.Max(0, repeats));
    }

    /// <summary>The file for a graph that was built from this draft, or beside it.</summary>
    public GraphFile Describe(Graph graph, GraphFormat format, string description, long loops = 0, long repeats = 0)
    {
        if (Options.Names is { } names && !Flags.Has(ReadFlags.Names))
        {
            throw Lines.ErrorAt(0,
                $"--names asks for {SafeText.ForMessage(names)}, but the vertices of {description} have no attributes");
        }

        AddDoubts(graph, description, loops);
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
            MetresPerUnit = _metresPerUnit,
            Attributes = Options.KeepsAttributes ? Attributes : null,
        };
    }

    private void AddDoubts(Graph graph, string description, long loops)
    {
        var sense = new Sense(graph, ListedEdges, loops, _rejected);

        // A doubt about the reading says more than its consequences do.
        if (Warnings.Count == 0 && (sense.MostlyLoops ?? sense.NoEdgeLeft) is { } nonsense)
            Warnings.Add(nonsense);
        if (graph.Space is null && Options.Centers is not null && Values is not null)
            Warnings.Add(Values.DoubtAboutHops);
        else if (Rule is null && graph.Space is null && Values?.DoubtAbout(graph) is { } doubt)
            Warnings.Add(doubt);
        Warnings.AddRange(Lines.Doubts);
        Flags.Note(ReadFlags.Transpose, graph.IsDirected);
        Flags.Note(ReadFlags.Encoding, Lines.Decoding.UsesChosen);
        foreach (string flag in Flags.Unused())
            Warnings.Add($"{flag} has changed nothing, as the file was read as {description}");
    }

    /// <summary>Null unless a column says which member is nearest.</summary>
    private PairValues? ValuesOf(PairList? list) =>
        list is not null && KeepsValues ? list.ToValues(Rule!.IsGreatestNearest) : null;

    /// <summary>The radius in the file's unit, if there is one.</summary>
    /// <param name="unit">The metres in that unit, if the file tells.</param>
    /// <param name="remedy">How it could tell.</param>
    public double? RadiusIn(double? unit, string remedy)
    {
        _metresPerUnit = unit;
        if (!Options.RadiusIsInMetres || Options.Radius is null)
            return Options.Radius;
        return Options.Radius / (unit ?? throw Lines.ErrorAt(0,
            $"--radius has a unit, but the data does not tell its own; give the radius as a plain number, {remedy}"));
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
