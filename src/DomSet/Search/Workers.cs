using System.Runtime.ExceptionServices;

namespace DomSet.Search;

/// <summary>Runs jobs in order of their numbers on a few threads, the caller's among them. Long jobs would starve the host's thread pool.</summary>
internal static class Workers
{
    public static void Run(int jobCount, int threads, Action<int> job)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        Thread[] helpers = [.. Enumerable.Range(1, Math.Max(0, Math.Min(threads, jobCount) - 1))
            .Select(_ => new Thread(Work) { IsBackground = true, Name = "DomSet search" })];
        Array.ForEach(helpers, helper => helper.Start());
        Work();
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                for (int index; failure is null && (index = Interlocked.Increment(ref next)) < jobCount;)
                    job(index);
            }
            catch (Exception error)
            {
                // It is thrown again on the caller's thread.
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
