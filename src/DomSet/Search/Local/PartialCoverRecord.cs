using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// The best states of a search in a partial cover. Any limit is searched as a budget: where the cost is to be minimised, the
/// budget is just below the best cost, and falls whenever a state covers enough.
/// </summary>
internal sealed class PartialCoverRecord
{
    private readonly Incumbent _incumbent;
    private readonly PartialCover _partial;

    /// <summary>The state within the budget that misses least, since the last hand-over.</summary>
    private readonly Snapshot _fullest;

    /// <summary>The cheapest state that covers enough.</summary>
    private readonly Snapshot _cheapest;

    /// <summary>Gathers the best regions of the states that fall short, which together may cover enough.</summary>
    private Incumbent? _nearMisses;
    private long _leastMissed = long.MaxValue;
    private bool _hasCheaper;

    /// <summary>No set is chosen yet.</summary>
    public PartialCoverRecord(Incumbent incumbent)
    {
        _incumbent = incumbent;
        _partial = incumbent.Cover.PartialCover!;
        _fullest = new Snapshot(incumbent.Cover.SetCount);
        _cheapest = new Snapshot(_partial.IsBudget ? 0 : incumbent.Cover.SetCount);
        MostCost = _partial.IsBudget ? _partial.Limit : incumbent.Cost - 1;
    }

    public long MostCost { get; private set; }

    public void NoteFlip(int set, bool isChosen)
    {
        _fullest.NoteFlip(set, isChosen);
        if (!_partial.IsBudget)
            _cheapest.NoteFlip(set, isChosen);
    }

    public void NoteState(long cost, long missed)
    {
        if (cost > MostCost || missed >= _leastMissed)
            return;
        if (_partial.IsBudget || missed > _partial.Limit)
        {
            _fullest.CatchUp();
            _leastMissed = missed;
            return;
        }

        _cheapest.CatchUp();
        _hasCheaper = true;
        LowerBudget(cost - 1);
    }

    public void HandOver()
    {
        if (_hasCheaper)
            _incumbent.Merge(_cheapest.Chosen);
        if (_leastMissed < long.MaxValue)
            _incumbent.Merge(_fullest.Chosen);
        if (_leastMissed < long.MaxValue && !_partial.IsBudget)
            MergeNearMiss();
        if (!_partial.IsBudget && _incumbent.Cost <= MostCost)
            LowerBudget(_incumbent.Cost - 1);
        _hasCheaper = false;
        _leastMissed = long.MaxValue;
    }

    private void LowerBudget(long mostCost)
    {
        MostCost = mostCost;
        _leastMissed = long.MaxValue;
        _nearMisses = null;
    }

    private void MergeNearMiss()
    {
        _nearMisses ??= new Incumbent(_incumbent.Cover.With(_partial with { Limit = MostCost, IsBudget = true }), [], 0);
        _nearMisses.Merge(_fullest.Chosen);
        _incumbent.Offer(_nearMisses.Sets);
    }
}
