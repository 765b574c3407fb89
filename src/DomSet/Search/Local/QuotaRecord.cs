using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// The best states of a search under a quota. Any quota is searched as a budget: where the cost is to be minimised, the
/// budget is just below the best cost, and falls whenever a state covers enough.
/// </summary>
internal sealed class QuotaRecord
{
    private readonly Incumbent _incumbent;
    private readonly Quota _quota;

    /// <summary>The state within the budget that misses least, since the last hand-over.</summary>
    private readonly Snapshot _fullest;

    /// <summary>The cheapest state that covers enough.</summary>
    private readonly Snapshot _cheapest;

    /// <summary>Gathers the best regions of the states that fall short, which together may cover enough.</summary>
    private Incumbent? _nearMisses;
    private long _leastMissed = long.MaxValue;
    private bool _hasCheaper;

    /// <summary>No set is chosen yet.</summary>
    public QuotaRecord(Incumbent incumbent)
    {
        _incumbent = incumbent;
        _quota = incumbent.Cover.Quota!;
        _fullest = new Snapshot(incumbent.Cover.SetCount);
        _cheapest = new Snapshot(_quota.IsBudget ? 0 : incumbent.Cover.SetCount);
        MostCost = _quota.IsBudget ? _quota.Limit : incumbent.Cost - 1;
    }

    public long MostCost { get; private set; }

    public void NoteFlip(int set, bool isChosen)
    {
        _fullest.NoteFlip(set, isChosen);
        if (!_quota.IsBudget)
            _cheapest.NoteFlip(set, isChosen);
    }

    public void NoteState(long cost, long missed)
    {
        if (cost > MostCost || missed >= _leastMissed)
            return;
        if (_quota.IsBudget || missed > _quota.Limit)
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
        if (_leastMissed < long.MaxValue && !_quota.IsBudget)
            MergeNearMiss();
        if (!_quota.IsBudget && _incumbent.Cost <= MostCost)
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
        _nearMisses ??= new Incumbent(_incumbent.Cover.With(_quota with { Limit = MostCost, IsBudget = true }), [], 0);
        _nearMisses.Merge(_fullest.Chosen);
        _incumbent.Offer(_nearMisses.Sets);
    }
}
