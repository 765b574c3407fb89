using DomSet.Diagnostics;

namespace DomSet.Solving;

/// <summary>Tells a trace of each better set and bound, and of the proof, with the method that has found it.</summary>
internal sealed class Findings
{
    private SolverProgress? _last;
    private bool _wasProven;

    /// <summary>To be called on the thread that made the change.</summary>
    public void Note(SolverProgress current, bool isProven)
    {
        DomSetEventSource log = DomSetEventSource.Log;
        if (current.Value != _last?.Value)
            log.Improvement(Credit.Current, current.Value, Math.Abs(current.Value - _last?.Value ?? 0));
        if (current.Bound != _last?.Bound)
            log.BetterBound(Credit.Current, current.Bound, Math.Abs(current.Bound - _last?.Bound ?? 0));
        if (isProven && !_wasProven)
            log.Proof(Credit.Current);
        _last = current;
        _wasProven = isProven;
    }
}
