using DomSet.Covering;

namespace DomSet.Search;

/// <summary>Follows a search from outside.</summary>
internal interface IWatcher
{
    /// <summary>Takes what the best answer amounts to, and the bound on its value.</summary>
    void Note(Measure total, long bound);

    /// <summary>Called all through a search, from any of its threads.</summary>
    void Poll();
}

/// <summary>Adds up the parts' measures and bounds for a watcher, if there is one.</summary>
internal sealed class Tally(IWatcher? watcher = null)
{
    private readonly Lock _lock = new();
    private Measure _total;
    private long _bound;

    public void Reset(Measure total, long bound) => Adjust(total - _total, bound - _bound);

    public void Adjust(Measure change, long bound)
    {
        lock (_lock)
        {
            _total += change;
            _bound += bound;
            watcher?.Note(_total, _bound);
        }
    }

    public void Poll() => watcher?.Poll();
}
