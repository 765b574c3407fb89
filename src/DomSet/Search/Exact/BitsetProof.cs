using DomSet.Covering;

namespace DomSet.Search;

/// <summary>Runs the bitset search on a whole component, on as many threads as the component has.</summary>
internal sealed class BitsetProof(Part part) : IClaimant
{
    public static MethodKind Kind { get; } = new("bitset search", "exact search", Turn.Closing,
        Terms.Conflicts, (part, _) => new BitsetProof(part))
    {
        Suits = part => part.IsDense,
        IsShared = true,
    };

    /// <summary>
    /// Whether few enough sets suffice, and rows are full enough, for bitsets to beat lists and their reductions.
    /// </summary>
    public static bool Suits(Cover cover, long upper)
    {
        long picks = Kind.Serves(cover.Terms) ? upper / cover.Costs[0] : long.MaxValue;
        return cover.Sets.IsDense
            ? picks <= Tuning.Exact.MostBitsetPicks
            : picks <= Tuning.Exact.FewPicks && cover.Density >= Tuning.Exact.BitsetDensity;
    }

    public double Claim(Round round) =>
        Suits(part.Cover, part.Incumbent.Upper) ? part.ExactShare(round) * round.Amount : 0;

    public void Run(WorkLimit workLimit)
    {
        Incumbent incumbent = part.Incumbent;
        BitsetTasks tasks = part.BitsetTasks;
        var search = new BitsetSearch(part.Dense, workLimit);
        while (!workLimit.IsSpent && tasks.Take(search, incumbent.Upper) is { } node)
        {
            if (search.Solve(node, incumbent.Upper) is { } better)
                incumbent.Offer(better);
            tasks.HandBack(node, isDone: !workLimit.IsSpent);
        }

        if (tasks.IsDone)
            incumbent.RaiseBound(incumbent.Upper);
    }
}
