namespace DomSet.Search;

/// <summary>A valid choice of sets, and a lower bound on the cost of any.</summary>
internal sealed record CoverAnswer(int[] Sets, long Bound)
{
    /// <summary>A later answer that is no worse, if there is one, with the higher of the two bounds.</summary>
    public CoverAnswer Or(CoverAnswer? later) =>
        later is null ? this : new CoverAnswer(later.Sets, Math.Max(Bound, later.Bound));
}
