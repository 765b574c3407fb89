using System.Diagnostics;
using System.Runtime.InteropServices;

namespace DomSet.Cli.Serving;

/// <summary>
/// Serves one Python process on the standard streams, a request at a time. Two threads take turns: the one that has read a
/// request answers it, while the other listens for a cancellation and for the end of the input. That end means that the
/// parent is gone, however it went.
/// </summary>
internal sealed class Server
{
    public const string Command = "serve";

    /// <summary>The parent takes this exit code for a lack of memory.</summary>
    private const int OutOfMemory = 12;
    private const int InputBuffer = 1 << 16;
    private const int StackBytes = 16 << 20;

    /// <summary>A smaller heap is not worth a collection.</summary>
    private const long CollectedFromBytes = 24 << 20;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    /// <summary>A graph can take long to build, so it is kept while someone may be typing the next question.</summary>
    private static readonly TimeSpan GraphsKept = TimeSpan.FromMinutes(2);

    private readonly Channel _channel =
        new(new BufferedStream(Console.OpenStandardInput(), InputBuffer), Console.OpenStandardOutput());
    private readonly Holdings _holdings = new();
    private readonly Lock _reading = new();
    private readonly Lock _working = new();
    private CancellationTokenSource? _current;
    private long _lastWork = Stopwatch.GetTimestamp();
    private bool _mayHaveGarbage;

    public static int Run()
    {
        // Ctrl-C reaches a whole process group, and is the parent's to act on.
        using var ignored = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        var server = new Server();
        for (int turn = 0; turn < 2; turn++)
            new Thread(server.Serve, StackBytes) { IsBackground = true, Name = "DomSet server" }.Start();
        while (true)
        {
            Thread.Sleep(Pause / 2);
            server.TidyIfIdle();
        }
    }

    private void Serve()
    {
        while (true)
            ServeOne();
    }

    private void ServeOne()
    {
        Message message;
        var cancellation = new CancellationTokenSource();
        lock (_reading)
        {
            while ((message = Read()).Header.TryGetProperty("cancel", out _))
                _current?.Cancel();
            _current = cancellation;

            // Taken before the other thread can read on, so that messages keep their order.
            _working.Enter();
        }

        _holdings.Drop(message.Header);
        if (message.Header.TryGetProperty("ask", out _))
            new Request(message, _holdings, _channel, cancellation.Token).Answer();
        _lastWork = Stopwatch.GetTimestamp();
        _mayHaveGarbage = true;
        _working.Exit();
    }

    private Message Read()
    {
        try
        {
            if (_channel.Read() is { } message)
                return message;
            Environment.Exit(ExitCode.Done);
        }
        catch (OutOfMemoryException)
        {
            // The rest of the message cannot be told from the next one.
            Environment.Exit(OutOfMemory);
        }

        throw new UnreachableException();
    }

    /// <summary>Gives back to the system all but the data that the parent still has a use for.</summary>
    private void TidyIfIdle()
    {
        if (!_working.TryEnter())
            return;
        TimeSpan idle = Stopwatch.GetElapsedTime(_lastWork);
        _mayHaveGarbage |= idle >= GraphsKept && _holdings.ForgetGraphs();
        if (idle >= Pause && _mayHaveGarbage)
        {
            if (Math.Max(GC.GetTotalMemory(forceFullCollection: false),
                GC.GetGCMemoryInfo().TotalCommittedBytes) > CollectedFromBytes)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }

            _mayHaveGarbage = false;
        }

        _working.Exit();
    }
}
