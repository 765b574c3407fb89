namespace DomSet.Covering;

/// <summary>A reduction. It looks at an element or a set that has changed, and returns whether that row is gone.</summary>
internal sealed record Rule(string Name, Terms Honours) : IDeclaresTerms
{
    private static readonly Rule[]?[] ByTerms = new Rule[(int)Terms.All + 1][];

    /// <summary>Every rule, the cheapest first.</summary>
    public static Rule[] All { get; } =
    [
        new("forced set", Terms.AllButConnection) { OnElement = ForcedSet.TryApply },
        new("dominated set", Terms.AllButConnection) { OnSet = DominatedSet.TryApply },
        new("dominated element", Terms.Costs | Terms.Needs | Terms.Conflicts) { OnElement = DominatedElement.TryApply },
        new("folding", Terms.Costs) { OnElement = Folding.TryApply, OnSet = Folding.TryAround },
        new("clique folding", Terms.Costs) { OnElement = CliqueFolding.TryAround, OnSet = CliqueFolding.TryApply },
    ];

    public Func<Reducer, int, bool>? OnElement { get; private init; }

    public Func<Reducer, int, bool>? OnSet { get; private init; }

    public static Rule[] For(Terms terms) => ByTerms[(int)terms] ??= Array.FindAll(All, rule => rule.Serves(terms));
}
