using System.Diagnostics;
using DomSet.Covering;

namespace DomSet.Search;

/// <summary>Adds up the parts' sizes, costs and bounds, and reports them.</summary>
internal sealed class Tally(CostScale scale, IProgress<SolverProgress>? progress, long started)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    private readonly Lock _lock = new();
    private TimeSpan _lastReport = -Interval;
    private (int Size, long Cost, long Bound) _totals;
    private long _boundFloor;
    private bool _isPending;

    /// <summary>Starts the sums anew. A bound that was reported before still holds.</summary>
    public void Reset(int size, long cost, long bound)
    {
        _boundFloor = Math.Max(_boundFloor, _totals.Bound);
        _totals = default;
        Adjust(size, cost, bound);
    }

    public void Adjust(int size, long cost, long bound)
    {
        if (progress is null)
            return;
        lock (_lock)
        {
            _totals = (_totals.Size + size, _totals.Cost + cost, _totals.Bound + bound);
            _isPending |= size != 0 || cost != 0 || bound != 0;
            TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
            if (!_isPending || elapsed - _lastReport < Interval)
                return;
            (_lastReport, _isPending) = (elapsed, false);
            progress.Report(
                new SolverProgress(_totals.Size, scale.ToWeight(_totals.Cost), scale.ToWeight(Math.Max(_boundFloor, _totals.Bound)), elapsed));
        }
    }

    /// <summary>Reports a change that was held back for coming too soon.</summary>
    public void Flush()
    {
        if (_isPending)
            Adjust(0, 0, 0);
    }
}
