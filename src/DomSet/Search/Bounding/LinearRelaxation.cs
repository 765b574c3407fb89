using DomSet.Covering;
using Settings = DomSet.Search.Tuning.Relaxation;

namespace DomSet.Search;

/// <summary>
/// The LP bound with a multiplier for each row of any kind: conflicts, a budget or a coverage, and side rows.
/// </summary>
internal sealed class LinearRelaxation(Part part) : Relaxation(part)
{
    private PrimalDual? _method;
    private LinearRow? _limit;
    public static new MethodKind Kind { get; } = new("LP bound with rows", "lower bound", Turn.Opening,
        Terms.Linear, (part, _) => new LinearRelaxation(part))
    {
        Requires = Terms.Conflicts | Terms.PartialCover | Terms.SideRows,
        Suits = part =>
            part.Cover.EntryCount <= (part.IsList ? Settings.MostEntriesWithRows : Tuning.Forms.MostEntriesToList),
    };

    /// <summary>A row over all sets or elements slows it, but makes the LP nearly whole, which other methods go by.</summary>
    protected override double LaterShare =>
        Part.Cover.Has(Terms.PartialCover | Terms.SideRows) ? Settings.ShareWithRows : Settings.Share;

    protected override Progress? Advance(WorkLimit workLimit)
    {
        if (_method is null)
        {
            var program = new CoverProgram(Part.Cover.AsSparse(), workLimit);
            (_method, _limit) = (program.ToPrimalDual(), program.LimitRow);
        }

        Part.Incumbent.RaiseBound(_method.Improve(Part.Incumbent.Upper, workLimit));
        Part.Rate = _limit is null ? 0 : Math.Abs(_method.MultiplierOf(_limit)) * _limit.Unit;
        if (Part.Guide is not { IsOptimum: true })
            Part.Guide = new LinearGuide(_method.Values[..Part.Cover.SetCount], _method.ReducedCosts[..Part.Cover.SetCount]);
        return new Progress(_method.Bound, _method.Iterations, _method.HasConverged);
    }
}
