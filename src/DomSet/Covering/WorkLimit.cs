using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>
/// How long one piece of work may run: an amount of counted steps, which is repeatable, or of nanoseconds.
/// A step is about one visit of a list entry, so the two units are of one size.
/// </summary>
/// <param name="amount">Steps, or nanoseconds if <paramref name="timed"/>.</param>
/// <param name="timed">Whether the clock counts.</param>
/// <param name="interrupted">Polled now and then; true ends the work.</param>
internal sealed class WorkLimit(long amount, bool timed, Func<bool> interrupted)
{
    private const long StepsPerPoll = 20_000;

    private readonly long _started = Stopwatch.GetTimestamp();
    private long _nextPoll;
    private long _nanoseconds;
    private bool _wasInterrupted;

    public long Amount => amount;

    public long Steps { get; private set; }

    public long Used => timed ? _nanoseconds : Steps;

    public long Left => Math.Max(0, amount - Used);

    /// <summary>From 0 at the start to 1 when the amount is used.</summary>
    public double Fraction => (double)Used / Math.Max(1, amount);

    public bool IsSpent => _wasInterrupted || Used >= amount;

    public static WorkLimit Unlimited() => new(long.MaxValue, timed: false, () => false);

    /// <summary>One that ends when this one is interrupted. Its steps are not counted here.</summary>
    public WorkLimit ForAnotherThread() => new(long.MaxValue, timed: false, interrupted);

    /// <summary>Counts steps, and returns whether the work may go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Spend(long steps)
    {
        Steps += steps;
        if (Steps >= _nextPoll)
            Poll();
        return !IsSpent;
    }

    /// <summary>Counts the steps of work that is of no use unless it is finished, and throws if it may not go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ThrowIfExpired(long steps)
    {
        if (!Spend(steps))
            Abort();
    }

    /// <summary>Runs work that insists on this work limit, for one that is content with as much of it as gets done.</summary>
    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (WorkLimitException) when (IsSpent)
        {
        }
    }

    /// <summary>Ends the work at once, for one that sees that what is left cannot suffice.</summary>
    public void GiveUp() => _wasInterrupted = true;

    /// <summary>Gives some of what is left to a piece of work, and counts what that uses.</summary>
    public T Lend<T>(double share, Func<WorkLimit, T> work)
    {
        var part = new WorkLimit((long)Math.Min(share, Left), timed, interrupted);
        T result = work(part);
        Steps += part.Steps;
        Poll();
        return result;
    }

    public void Lend(double share, Action<WorkLimit> work) => Lend(share, part =>
    {
        work(part);
        return true;
    });

    private static void Abort() => throw new WorkLimitException();

    private void Poll()
    {
        _nextPoll = Steps + StepsPerPoll;
        _nanoseconds = (long)Stopwatch.GetElapsedTime(_started).TotalNanoseconds;
        _wasInterrupted |= interrupted();
    }
}
