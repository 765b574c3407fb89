using System.Runtime.ExceptionServices;

namespace DomSet.Graphs;

/// <summary>
/// Runs jobs on a few threads, the caller's among them; long jobs would starve the host's thread pool. All calls in the
/// process share its processors: a helper starts only while one is idle, so many solves at once get one thread each.
/// </summary>
internal static class Workers
{
    private static int _busy;

    [ThreadStatic]
    private static bool _isCounted;

    [ThreadStatic]
    private static bool _isHelper;

    /// <summary>Whether this thread is a helper whose processor has since been claimed by another call.</summary>
    public static bool ShouldYield => _isHelper && Volatile.Read(ref _busy) > Environment.ProcessorCount;

    /// <summary>The threads that an option stands for, in which 0 is one per processor.</summary>
    public static int Limit(int threads) =>
        threads > 0 ? Math.Min(threads, Environment.ProcessorCount) : Environment.ProcessorCount;

    /// <summary>How many threads a call could have now, its own included.</summary>
    public static int Available(int threads) =>
        Math.Clamp(Environment.ProcessorCount - Volatile.Read(ref _busy) + (_isCounted ? 1 : 0), 1, Limit(threads));

    /// <summary>Counts the calling thread as busy until the result is disposed.</summary>
    public static Claim Enter()
    {
        if (_isCounted)
            return default;
        _isCounted = true;
        Interlocked.Increment(ref _busy);
        return new Claim(isOutermost: true);
    }

    /// <summary>Starts the jobs in order of their numbers, and returns when all have ended.</summary>
    public static void Run(int jobCount, int threads, Action<int> job)
    {
        if (jobCount == 1 || threads == 1)
        {
            for (int index = 0; index < jobCount; index++)
                job(index);
            return;
        }

        using Claim claim = Enter();
        Action? check = Checkpoint.Current;
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        var helpers = new List<Thread>();
        while (helpers.Count + 1 < Math.Min(jobCount, Limit(threads)) && TryStartHelper(Work) is { } helper)
            helpers.Add(helper);
        Work();
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();

        void Work()
        {
            using Checkpoint.Scope scope = Checkpoint.Under(check);
            try
            {
                while (failure is null && !ShouldYield)
                {
                    int index = Interlocked.Increment(ref next);
                    if (index >= jobCount)
                        return;
                    job(index);
                }
            }
            catch (Exception error)
            {
                // It is thrown again on the caller's thread.
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    /// <summary>Starts work that throws nothing on a new thread, or returns null if no processor is idle.</summary>
    public static Thread? TryStartHelper(Action work)
    {
        if (Interlocked.Increment(ref _busy) > Environment.ProcessorCount)
        {
            Interlocked.Decrement(ref _busy);
            return null;
        }

        var helper = new Thread(Help) { IsBackground = true, Name = "DomSet helper" };
        try
        {
            helper.Start();
            return helper;
        }
        catch (OutOfMemoryException)
        {
            Interlocked.Decrement(ref _busy);
            return null;
        }

        void Help()
        {
            _isCounted = true;
            _isHelper = true;
            work();
            Interlocked.Decrement(ref _busy);
        }
    }

    public readonly struct Claim(bool isOutermost) : IDisposable
    {
        public void Dispose()
        {
            if (!isOutermost)
                return;
            _isCounted = false;
            Interlocked.Decrement(ref _busy);
        }
    }
}
