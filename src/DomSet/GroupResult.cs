namespace DomSet;

/// <summary>What a set does for one <see cref="VertexGroup"/>.</summary>
/// <param name="Name">The group's.</param>
/// <param name="Members">How many members it has.</param>
/// <param name="Covered">How much of its demand is covered.</param>
/// <param name="Demand">That of all its targets. Without demands, their number.</param>
public sealed record GroupResult(string Name, int Members, double Covered, double Demand);
