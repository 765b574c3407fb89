using Attributes = System.Collections.Generic.Dictionary<string, string>;

namespace DomSet.Formats;

/// <summary>
/// A DOT graph or subgraph. One that is opened again under its name still has its nodes and its own defaults, and takes
/// the other defaults from the graph around it as they are then.
/// </summary>
internal sealed class DotScope(DotScope? outer)
{
    private readonly Dictionary<string, DotScope> _subgraphs = [];

    public int Depth { get; } = outer is null ? 0 : outer.Depth + 1;

    /// <summary>The nodes of a subgraph.</summary>
    public HashSet<int> Members { get; } = [];

    public Attributes OwnNodeDefaults { get; } = [];

    public Attributes OwnEdgeDefaults { get; } = [];

    /// <summary>The subgraph with this name, or a new one without a name.</summary>
    public DotScope Open(string? name) =>
        name is null ? new DotScope(this) : _subgraphs.GetValueOrDefault(name) ?? (_subgraphs[name] = new DotScope(this));

    public Attributes NodeDefaults() => Overlaid(outer?.NodeDefaults() ?? [], OwnNodeDefaults);

    public Attributes EdgeDefaults() => Overlaid(outer?.EdgeDefaults() ?? [], OwnEdgeDefaults);

    private static Attributes Overlaid(Attributes inherited, Attributes own)
    {
        foreach ((string name, string value) in own)
            inherited[name] = value;
        return inherited;
    }
}
