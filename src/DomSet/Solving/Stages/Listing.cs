using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Turns bit rows into the lists that the reductions and most methods need, where those are worth their size.
/// </summary>
internal sealed class Listing : Stage
{
    /// <summary>The density below which lists are no larger than bit rows.</summary>
    private const double ListsAreSmallerBelow = 1.0 / 32;

    // What the lists take, and then the methods.
    private const int StepsPerEntry = 15;
    private const int BytesPerEntry = 12;

    public override string Name => "list";

    public override Terms Honours => Terms.AllButConnection;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Cover is not { } cover || (cover.Sets.IsDense && !IsWorthListing(cover, limits)))
            return null;
        using var phase = new Phase(Name);
        job.Cover = cover.AsSparse();
        return null;
    }

    /// <summary>A plain cover has good methods on bit rows. One with terms has hardly any.</summary>
    private static bool IsWorthListing(Cover cover, SearchLimits limits)
    {
        if (cover.EntryCount <= Tuning.Forms.MostEntriesToList)
            return true;
        if (cover.IsPlain)
            return cover.Density < ListsAreSmallerBelow;
        return (double)StepsPerEntry * cover.EntryCount <= limits.Remaining
            && limits.HasRoomFor(BytesPerEntry * cover.EntryCount);
    }
}
