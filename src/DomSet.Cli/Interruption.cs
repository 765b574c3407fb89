using System.Runtime.InteropServices;

namespace DomSet.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into a request for the best set so far.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>How long a signal waits for input that is still arriving. Without a graph there is no answer, so the signal then kills.</summary>
    private static readonly TimeSpan ReadingGrace = TimeSpan.FromSeconds(3);

    private static volatile bool _hasGraph;

    private readonly CancellationTokenSource _source = new();
    private readonly ManualResetEventSlim _graphRead = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];

    public CancellationToken Token => _source.Token;

    /// <summary>Whether the tool outlives this signal, and goes on to write its answer.</summary>
    public static bool Absorbs(PosixSignal signal) => _hasGraph && signal != PosixSignal.SIGHUP;

    public void GraphWasRead()
    {
        _hasGraph = true;
        _graphRead.Set();
    }

    // The token and the event stay usable, as a handler may still be running.
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        _source.Cancel();
        context.Cancel = _graphRead.Wait(ReadingGrace);
    }
}
