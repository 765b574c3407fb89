namespace DomSet.Covering;

/// <summary>A lower bound in near-linear time. It may take hints from a solution.</summary>
internal sealed record InstantBound(string Name, Terms Honours, Func<Cover, int[], long> Compute) : IDeclaresTerms
{
    /// <summary>Conflicts, side rows and a connection only take solutions away, so a bound may ignore them.</summary>
    private const Terms WithoutPartialCover = Terms.All & ~Terms.PartialCover & ~Terms.Rewards;

    public static InstantBound[] All { get; } =
    [
        new("counting", WithoutPartialCover, (cover, _) => PackingBound.Count(cover)),
        new("packing", WithoutPartialCover, (cover, _) => PackingBound.Pack(cover)),
        new("gains", Terms.Linear & ~Terms.Rewards, (cover, solution) =>
            GainBound.Of(cover, solution)) { Requires = Terms.PartialCover },
    ];

    public Terms Requires { get; private init; }

    /// <summary>The best of those that serve the cover.</summary>
    public static long Of(Cover cover, int[]? solution = null)
    {
        long best = 0;
        foreach (InstantBound bound in All)
            best = bound.Serves(cover.Terms) ? Math.Max(best, bound.Compute(cover, solution ?? [])) : best;
        return best;
    }
}
