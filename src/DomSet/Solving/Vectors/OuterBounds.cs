namespace DomSet.Solving;

/// <summary>What holds for the whole graph, while a part of its edges is solved. No bound of that part counts.</summary>
/// <param name="Weight">No solution weighs less.</param>
/// <param name="Covered">Under a budget, no solution covers more.</param>
internal sealed record OuterBounds(double Weight, double? Covered);
