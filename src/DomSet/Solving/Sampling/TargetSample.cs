using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// The sampled targets, each with the penalty that the search has given it. One that never gets in the search's way is
/// let go, but only once, so that the sample comes to hold all that decide the answer.
/// </summary>
internal sealed class TargetSample
{
    private const int FirstPenalty = Tuning.Weighting.FirstPenalty;

    private readonly HashSet<int> _held = [];
    private readonly HashSet<int> _dropped = [];
    private List<int> _penalties = [];

    /// <summary>The penalties of the targets that it had at the last ageing.</summary>
    private int[] _aged = [];

    public List<int> Targets { get; private set; } = [];

    public int[] PenaltiesAt(List<int> places) => [.. places.Select(place => _penalties[place])];

    public void SetPenalties(List<int> places, int[] penalties)
    {
        for (int index = 0; index < penalties.Length; index++)
            _penalties[places[index]] = penalties[index];
    }

    /// <summary>Returns whether the target is new to it.</summary>
    public bool Add(int target)
    {
        if (!_held.Add(target))
            return false;
        Targets.Add(target);
        _penalties.Add(FirstPenalty);
        return true;
    }

    /// <summary>
    /// Drops the targets that were never open since the last call, and keeps a part of the others' penalties.
    /// </summary>
    public void Age(double fading)
    {
        int[] kept = [.. Enumerable.Range(0, Targets.Count).Where(index => !IsIdle(index) || !_dropped.Add(Targets[index]))];
        Targets = [.. kept.Select(index => Targets[index])];
        _aged = Array.ConvertAll(kept, index => Math.Max(FirstPenalty, (int)(fading * _penalties[index])));
        _penalties = [.. _aged];
        _held.IntersectWith(Targets);

        bool IsIdle(int index) => index < _aged.Length && _aged[index] == _penalties[index];
    }
}
