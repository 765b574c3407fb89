using System.Diagnostics;

namespace DomSet.Cli;

/// <summary>
/// One line on a terminal that shows how reading or searching goes. It appears only once the work has taken a while.
/// </summary>
internal sealed class StatusLine : IProgress<long>, IProgress<SolverProgress>, IDisposable
{
    private const int BarLength = 16;

    /// <summary>A line that wrapped could not be cleared.</summary>
    private const int LongestLine = 79;

    private readonly Lock _lock = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly long _totalBytes;
    private readonly TimeSpan? _timeLimit;
    private readonly Timer _timer;
    private long _bytes;
    private SolverProgress? _progress;
    private int _shownLength;
    private bool _isClosed;

    private StatusLine(long totalBytes, TimeSpan? timeLimit)
    {
        _totalBytes = totalBytes;
        _timeLimit = timeLimit;
        _timer = new Timer(_ => Draw(), null, dueTime: 300, period: 100);
    }

    /// <summary>Null unless standard error is a terminal.</summary>
    public static StatusLine? Open(long totalBytes = 0, TimeSpan? timeLimit = null) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? null
            : new StatusLine(totalBytes, timeLimit);

    public void Report(long value) => _bytes = value;

    public void Report(SolverProgress value) => _progress = value;

    public void Dispose()
    {
        _timer.Dispose();
        lock (_lock)
        {
            _isClosed = true;
            if (_shownLength > 0)
                Terminal.Raw($"\r{new string(' ', _shownLength)}\r");
        }
    }

    private static string Bar(double fraction)
    {
        int filled = (int)(BarLength * Math.Clamp(fraction, 0, 1));
        return $"[{new string('#', filled)}{new string('.', BarLength - filled)}]";
    }

    private string? Describe()
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(_started);
        if (_bytes > 0)
        {
            return _totalBytes > 0
                ? $"{Bar((double)_bytes / _totalBytes)} reading: {_bytes >> 20} of {_totalBytes >> 20} MB"
                : $"reading: {_bytes >> 20} MB";
        }

        if (_progress is not { } best)
            return null;
        string time = _timeLimit is { Ticks: > 0 } limit
            ? $"{Bar(elapsed / limit)} {Math.Max(0, (limit - elapsed).TotalSeconds):F1} s left"
            : $"{elapsed.TotalSeconds:F1} s";
        return $"{time}: {Describe(best)}";
    }

    public static string Describe(SolverProgress best)
    {
        string weight = best.Weight == best.Size ? "" : $", weight {best.Weight:G7}";
        string bound = best.CoveredBound is { } most
            ? $"covered {best.Covered:G9} of at most {most:G9}"
            : best.Radius is { } radius ? $"radius {radius:G7} of at least {best.RadiusBound:G7}"
            : best.UpperBound is { } heaviest ? $"upper bound {heaviest:G7}"
            : $"lower bound {best.LowerBound:G7}";
        return $"size {best.Size}{weight}, {bound}";
    }

    private void Draw()
    {
        string? state = Describe();
        lock (_lock)
        {
            if (_isClosed || state is null)
                return;

            // Blanks wipe out the last line, as the console of Windows would print an escape sequence as text.
            string line = state[..Math.Min(state.Length, LongestLine)].PadRight(_shownLength);
            _shownLength = line.Length;
            Terminal.Raw("\r" + line);
        }
    }
}
