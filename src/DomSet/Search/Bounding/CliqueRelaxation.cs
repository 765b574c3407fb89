using DomSet.Covering;

namespace DomSet.Search;

/// <summary>The LP bound with cliques, for covers in which many elements have two sets, as in a vertex cover.</summary>
internal sealed class CliqueRelaxation(Part part) : Relaxation(part)
{
    public static new MethodKind Kind { get; } = new("clique bound", "clique bound", Turn.Opening,
        Terms.Costs, (part, _) => new CliqueRelaxation(part))
    {
        Suits = Suits,
    };

    protected override LagrangianBound? Start(WorkLimit workLimit) =>
        CliqueRows.Of(Part.Cover, workLimit) is { } rows ? new LagrangianBound(rows) : null;

    private static bool Suits(Part part) =>
        part.IsList
            && CliqueRows.CountPairs(part.Cover) >= Tuning.Relaxation.LeastShareOfPairs * part.Cover.ElementCount;
}
