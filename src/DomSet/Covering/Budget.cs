using System.Diagnostics;

namespace DomSet.Covering;

/// <summary>
/// How long one piece of work may run: an amount of counted steps, which is repeatable, or of nanoseconds.
/// A step is about one visit of a list entry, so the two units are of one size.
/// </summary>
/// <param name="amount">Steps, or nanoseconds if <paramref name="timed"/>.</param>
/// <param name="timed">Whether the clock counts.</param>
/// <param name="interrupted">Polled now and then; true ends the work.</param>
internal sealed class Budget(long amount, bool timed, Func<bool> interrupted)
{
    private const long StepsPerPoll = 20_000;

    private readonly long _started = Stopwatch.GetTimestamp();
    private long _nextPoll;
    private long _nanoseconds;
    private bool _wasInterrupted;

    public long Amount => amount;

    public long Steps { get; private set; }

    public long Used => timed ? _nanoseconds : Steps;

    /// <summary>From 0 at the start to 1 when the amount is used.</summary>
    public double Fraction => (double)Used / Math.Max(1, amount);

    public bool IsSpent => _wasInterrupted || Used >= amount;

    /// <summary>Counts steps, and returns whether the work may go on.</summary>
    public bool Spend(long steps)
    {
        if ((Steps += steps) >= _nextPoll)
        {
            _nextPoll = Steps + StepsPerPoll;
            _nanoseconds = (long)Stopwatch.GetElapsedTime(_started).TotalNanoseconds;
            _wasInterrupted = interrupted();
        }

        return !IsSpent;
    }
}
