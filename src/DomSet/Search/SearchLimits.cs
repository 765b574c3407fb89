using System.Diagnostics;
using DomSet.Covering;

namespace DomSet.Search;

/// <summary>The limits of one whole search. It is paced by the clock only if it has a time limit and no work limit.</summary>
internal sealed class SearchLimits
{
    /// <summary>Kept back from the time limit for lifting, pruning and printing the answer.</summary>
    private const double ClosingNanosecondsPerVertex = 60;

    private readonly long _started;
    private readonly double _deadline;
    private readonly CancellationToken _cancellation;
    private readonly long _work;
    private long _workDone;

    public SearchLimits(Algorithm algorithm, SolverOptions options, int vertexCount, long started, CancellationToken cancellation)
    {
        (_started, _cancellation) = (started, cancellation);
        _deadline = (options.TimeLimit?.TotalNanoseconds ?? double.PositiveInfinity) - ClosingNanosecondsPerVertex * vertexCount;
        IsTimed = options.TimeLimit is not null && options.WorkLimit is null;
        WantsProof = algorithm == Algorithm.Exact;
        _work = options.WorkLimit ?? (WantsProof ? long.MaxValue : SolverOptions.DefaultWork);
        Threads = Math.Min(options.Threads > 0 ? options.Threads : int.MaxValue, Environment.ProcessorCount);
        Seed = options.Seed;
    }

    public bool IsTimed { get; }

    public bool WantsProof { get; }

    public int Threads { get; }

    public long Seed { get; }

    /// <summary>In the unit of <see cref="Budget"/>.</summary>
    public long Remaining => IsTimed ? (long)Math.Min(NanosecondsLeft, long.MaxValue / 2) : _work - _workDone;

    public bool IsOver => IsInterrupted() || Remaining <= 0;

    private double NanosecondsLeft => _deadline - Stopwatch.GetElapsedTime(_started).TotalNanoseconds;

    public bool IsInterrupted() => _cancellation.IsCancellationRequested || NanosecondsLeft <= 0;

    public Budget Slice(double amount) => new((long)amount, IsTimed, IsInterrupted);

    /// <summary>A slice that ends by the deadline, or as soon as the incumbent is proven.</summary>
    public Budget Slice(double amount, Incumbent incumbent, Tally tally) =>
        new((long)Math.Min(amount, IsTimed ? Remaining : long.MaxValue), IsTimed, () =>
    {
        tally.Flush();
        return incumbent.IsProven || IsInterrupted();
    });

    public void Charge(long work) => _workDone += work;

    /// <summary>
    /// The length of the round after one of length <paramref name="previous"/>. Rounds grow, so that a search that is
    /// interrupted has finished some, and the last takes most of the budget, because one long annealing beats several short ones.
    /// </summary>
    public long NextRound(long previous)
    {
        double length = 3.0 * previous;
        return 5 * length > Remaining ? Remaining : (long)length;
    }
}
