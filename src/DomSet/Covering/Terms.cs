namespace DomSet.Covering;

/// <summary>The ways in which a cover can ask for more than the fewest sets that hold every element.</summary>
[Flags]
internal enum Terms
{
    None = 0,

    /// <summary>The sets' costs differ, or are 0.</summary>
    Costs = 1,

    /// <summary>Some elements need several sets.</summary>
    Needs = 2,

    /// <summary>Some sets cannot be chosen together.</summary>
    Conflicts = 4,

    /// <summary>The cost is limited, and the missed profit is minimised.</summary>
    Budget = 8,

    /// <summary>Some profit may be missed.</summary>
    Coverage = 16,

    /// <summary>The chosen sets must be connected in a graph.</summary>
    Connection = 32,

    /// <summary>It has <see cref="Covering.SideRows"/>. Only then can a partial cover have needs or conflicts.</summary>
    SideRows = 64,

    /// <summary>Some costs are below 0. Only a cover with side rows has these.</summary>
    Rewards = 128,

    /// <summary>The number of sets is limited, and the radius that makes them is minimised. No cover has this.</summary>
    Centers = 256,

    /// <summary>The answer is what a vertex cover leaves out. No cover has this.</summary>
    Complement = 512,

    /// <summary>Its rows are found as they are needed, by a separator. No cover has this.</summary>
    LazyRows = 1024,

    PartialCover = Budget | Coverage,
    AllButConnection = Costs | Needs | Conflicts | PartialCover,
    /// <summary>All that rows of an integer program can say.</summary>
    Linear = AllButConnection | SideRows | Rewards,
    All = Linear | Connection,
}

/// <summary>
/// A method, rule, bound or stage. It is never used on a cover with a term that it does not list, so a new term is safe
/// from all that have not been taught it.
/// </summary>
internal interface IDeclaresTerms
{
    /// <summary>The terms under which its results are true.</summary>
    Terms Honours { get; }

    /// <summary>If any, it is only for covers with one of these.</summary>
    Terms Requires => Terms.None;
}

internal static class TermFilter
{
    public static bool Serves(this IDeclaresTerms worker, Terms terms) =>
        (terms & ~worker.Honours) == Terms.None
            && (worker.Requires == Terms.None || (terms & worker.Requires) != Terms.None);
}
