using System.Diagnostics;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The limits of one whole search. It is paced by the clock only if it has a time limit and no work limit.
/// </summary>
internal sealed class SearchLimits
{
    private readonly long _started;
    private double _deadline;
    private readonly CancellationToken _cancellation;
    private readonly long _work;
    private readonly Action? _onPoll;
    private Action? _throwIfInterrupted;
    private long _workDone;

    public SearchLimits(Algorithm algorithm, SolverOptions options, int vertexCount, long started,
        CancellationToken cancellation)
    {
        _started = started;
        _cancellation = cancellation;
        double closing = Tuning.Rounds.ClosingNanosecondsPerVertex * vertexCount;
        bool hasDeadline = options.TimeLimit >= TimeSpan.Zero;
        _deadline = hasDeadline ? options.TimeLimit!.Value.TotalNanoseconds - closing : double.PositiveInfinity;
        IsTimed = options.TimeLimit is not null && options.WorkLimit is null;
        Searches = algorithm > Algorithm.Purify;
        WantsProof = algorithm == Algorithm.Exact;
        _work = options.WorkLimit ?? (WantsProof ? long.MaxValue : SolverOptions.DefaultWork);
        Threads = Workers.Limit(options.Threads);
        Seed = options.Seed;
        Memory = new MemoryCap(options.MemoryLimit);
        _onPoll = options.OnPoll;
        LeftOut = options.LeftOut;
        OnMethod = options.OnMethod;
    }

    private SearchLimits(SearchLimits whole, long work, bool heedsInterruption, bool wantsProof = true)
    {
        _started = whole._started;
        _cancellation = heedsInterruption ? whole._cancellation : CancellationToken.None;
        _deadline = heedsInterruption ? whole._deadline : double.PositiveInfinity;
        _onPoll = whole._onPoll;
        LeftOut = whole.LeftOut;
        OnMethod = whole.OnMethod;
        _work = work;
        Searches = true;
        WantsProof = wantsProof;
        Threads = whole.Threads;
        Seed = whole.Seed;
        Memory = whole.Memory;
    }

    /// <summary>For experiments: see the options of the same names.</summary>
    public string? LeftOut { get; }

    public Action<string>? OnMethod { get; }

    public bool IsTimed { get; }

    /// <summary>Whether anything is to follow the first answer and its bound.</summary>
    public bool Searches { get; }

    public bool WantsProof { get; }

    public MemoryCap Memory { get; }

    /// <summary>Whether something was left out or given up for want of memory.</summary>
    public bool RanShortOfMemory { get; set; }

    /// <summary>For a preparation: it ends only with the whole search, and its steps are not charged.</summary>
    public WorkLimit Guard => new(long.MaxValue, timed: false, IsInterrupted);

    public int Threads { get; }

    public long Seed { get; }

    /// <summary>In the unit of <see cref="WorkLimit"/>.</summary>
    public long Remaining => IsTimed ? (long)Math.Min(NanosecondsLeft, long.MaxValue / 2) : _work - _workDone;

    public bool IsEndless => !IsTimed && _work == long.MaxValue;

    public long WorkDone => _workDone;

    public bool IsOver => IsInterrupted() || Remaining <= 0;

    private double NanosecondsLeft => _deadline - Stopwatch.GetElapsedTime(_started).TotalNanoseconds;

    public bool IsInterrupted()
    {
        _onPoll?.Invoke();
        return _cancellation.IsCancellationRequested || NanosecondsLeft <= 0;
    }

    /// <summary>
    /// For pruning: it heeds an interruption only after a while, so that all but very large answers are minimal.
    /// </summary>
    public WorkLimit GuardWithGrace()
    {
        WorkLimit? guard = null;
        return guard = new WorkLimit(long.MaxValue, timed: false, () => guard!.Steps > Tuning.Large.PruningGrace
            && IsInterrupted());
    }

    /// <summary>
    /// Whether a structure of this size may be built. The graph and its cover are taken to have a third of the memory.
    /// </summary>
    public bool HasRoomFor(long bytes)
    {
        bool hasRoom = Memory.Allows(bytes + bytes / 2);
        RanShortOfMemory |= !hasRoom;
        return hasRoom;
    }

    /// <summary>
    /// Runs work that the answer can do without. Returns false if it is interrupted, or runs out of memory.
    /// </summary>
    public bool Try(Action work) => Try(work, _throwIfInterrupted ??= ThrowIfInterrupted);

    /// <summary>The same for work that hands over what a search has found, which no checkpoint may end.</summary>
    public void Finish(Action work) => Try(work, check: null);

    /// <summary>Threads on one component race, so a limit of work allows only one.</summary>
    public int ThreadsForOnePart(double roundLength) =>
        IsTimed || (_work == long.MaxValue && roundLength >= Tuning.Rounds.SharedFrom) ? Workers.Available(Threads) : 1;

    public WorkLimit Slice(double amount) => new((long)amount, IsTimed, IsInterrupted);

    /// <summary>A slice that ends by the deadline, or as soon as the incumbent is proven.</summary>
    public WorkLimit Slice(double amount, Incumbent incumbent, Tally tally)
    {
        return new WorkLimit((long)Math.Min(amount, Remaining), IsTimed, ShouldStop);

        bool ShouldStop()
        {
            tally.Poll();
            return incumbent.IsProven || IsInterrupted() || (IsTimed && Workers.ShouldYield);
        }
    }

    /// <summary>Ends a timed search earlier, for work that must follow it.</summary>
    public void KeepBack(double nanoseconds) => _deadline -= nanoseconds;

    public void Charge(long work) => _workDone += work;

    /// <summary>
    /// Gives an exact search so much of the work that is left, or all that is left, and counts what it uses.
    /// </summary>
    public T Lend<T>(double work, Func<SearchLimits, T> search) =>
        work >= Remaining ? search(this) : Run(new SearchLimits(this, (long)work, heedsInterruption: true), search);

    /// <summary>The same for a search that is after a good set, and never gets more.</summary>
    public T LendToImprove<T>(double work, Func<SearchLimits, T> search) =>
        Run(new SearchLimits(this, (long)Math.Min(work, Remaining), heedsInterruption: true, wantsProof: false), search);

    /// <summary>The same for work toward the first answer, which no limit cuts short.</summary>
    public T Grant<T>(long work, Func<SearchLimits, T> search) =>
        Run(new SearchLimits(this, work, heedsInterruption: false), search);

    /// <summary>For work that has no answer to fall back on, once it has had to stop.</summary>
    public Exception Stopped(string before) => _cancellation.IsCancellationRequested
        ? new OperationCanceledException($"The search was stopped before {before}.", _cancellation)
        : new TimeoutException($"The search reached its limit {(RanShortOfMemory ? "of memory " : "")}before {before}.");

    public void ThrowIfInterrupted()
    {
        if (IsInterrupted())
            throw new WorkLimitException();
    }

    private bool Try(Action work, Action? check)
    {
        using Checkpoint.Scope scope = Checkpoint.Under(check);
        try
        {
            work();
            return true;
        }
        catch (WorkLimitException)
        {
            return false;
        }
        catch (OutOfMemoryException)
        {
            RanShortOfMemory = true;
            return false;
        }
    }

    private T Run<T>(SearchLimits part, Func<SearchLimits, T> search)
    {
        T result = search(part);
        Charge(part._workDone);
        RanShortOfMemory |= part.RanShortOfMemory;
        return result;
    }
}
