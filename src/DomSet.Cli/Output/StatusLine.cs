using System.Diagnostics;

namespace DomSet.Cli;

/// <summary>One line on a terminal that shows how reading or searching goes. It appears only once the work has taken a while.</summary>
internal sealed class StatusLine : IProgress<long>, IProgress<SolverProgress>, IDisposable
{
    private const string ClearLine = "\r\u001b[K";

    private readonly Lock _lock = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly long _totalBytes;
    private readonly Timer _timer;
    private long _bytes;
    private SolverProgress? _progress;
    private bool _isShown;
    private bool _isClosed;

    private StatusLine(long totalBytes)
    {
        _totalBytes = totalBytes;
        _timer = new Timer(_ => Draw(), null, dueTime: 300, period: 100);
    }

    /// <summary>Null unless standard error is a terminal.</summary>
    public static StatusLine? Open(long totalBytes = 0) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? null : new StatusLine(totalBytes);

    public void Report(long value) => _bytes = value;

    public void Report(SolverProgress value) => _progress = value;

    public void Dispose()
    {
        _timer.Dispose();
        lock (_lock)
        {
            _isClosed = true;
            if (_isShown)
                Terminal.Raw(ClearLine);
        }
    }

    private void Draw()
    {
        string? state = _progress is { } best
            ? $"size {best.Size}{(best.Weight == best.Size ? "" : $", weight {best.Weight}")}, lower bound {best.LowerBound}"
            : _bytes > 0 ? $"reading: {_bytes >> 20} MB{(_totalBytes > 0 ? $" of {_totalBytes >> 20} MB" : "")}" : null;
        lock (_lock)
        {
            if (_isClosed || state is null)
                return;
            _isShown = true;
            Terminal.Raw($"{ClearLine}{state}, {Stopwatch.GetElapsedTime(_started).TotalSeconds:F1} s");
        }
    }
}
