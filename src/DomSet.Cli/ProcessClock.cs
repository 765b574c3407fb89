using System.Diagnostics;

namespace DomSet.Cli;

/// <summary>The time since the process started, which a time limit counts from.</summary>
internal static class ProcessClock
{
    private static long _mainStarted;

    public static void Start() => _mainStarted = Stopwatch.GetTimestamp();

    public static TimeSpan Elapsed()
    {
        using var process = Process.GetCurrentProcess();
        TimeSpan sinceStart = DateTime.UtcNow - process.StartTime.ToUniversalTime(),
            sinceMain = Stopwatch.GetElapsedTime(_mainStarted);

        // The wall clock can jump, and a shell may have used the process before it became ours.
        return TimeSpan.FromTicks(Math.Clamp(sinceStart.Ticks, sinceMain.Ticks,
            sinceMain.Ticks + TimeSpan.TicksPerSecond / 2));
    }
}
