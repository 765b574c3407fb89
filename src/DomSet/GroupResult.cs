using System.Text.Json.Serialization;

namespace DomSet;

/// <summary>What a set does for one <see cref="VertexGroup"/>.</summary>
public sealed record GroupResult
{
    [JsonConstructor]
    internal GroupResult(string name, int members, double covered, double demand) =>
        (Name, Members, Covered, Demand) = (name, members, covered, demand);

    /// <summary>The group's name.</summary>
    public string Name { get; }

    /// <summary>How many members it has.</summary>
    public int Members { get; }

    /// <summary>How much of its demand is covered.</summary>
    public double Covered { get; }

    /// <summary>The demand of all its targets. Without demands, their number.</summary>
    public double Demand { get; }
}
