namespace DomSet.Formats;

/// <summary>What every reading of a table goes by: its sample, its file's name and the options.</summary>
/// <param name="Sample">Its first rows.</param>
/// <param name="Draft">Where the chosen reading puts the graph.</param>
/// <param name="Wanted">The format that the options force, or Automatic.</param>
internal sealed record Table(TableSample Sample, GraphDraft Draft, GraphFormat Wanted)
{
    public TopRows Top { get; } = new(Sample, Draft.Options.HasHeader);

    public ReadOptions Options => Draft.Options;

    public bool IsForced => Wanted != GraphFormat.Automatic;

    public bool IsNamedAsEdgeList => !IsForced && IsNamed(".edgelist", ".ncol");

    /// <summary>The columns that flags ask for by name.</summary>
    public IEnumerable<string> WantedNames =>
        (Options.Columns ?? []).Concat(Draft.Rule?.Columns ?? []).Where(name => Cells.Count(name) < 0);

    public bool Allows(GraphFormat format) => !IsForced || Wanted == format;

    public bool IsNamed(params string[] extensions) => extensions.Any(Draft.Lines.Input.IsNamed);
}
