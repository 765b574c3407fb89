using System.Runtime.InteropServices;

namespace DomSet.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into a request for the best set so far.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>How long a signal waits for input that is still arriving. Without a graph there is no answer, so the signal then kills.</summary>
    private static readonly TimeSpan ReadingGrace = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource _source = new();
    private readonly ManualResetEventSlim _graphRead = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];

    public CancellationToken Token => _source.Token;

    public void GraphWasRead() => _graphRead.Set();

    // The token and the event stay usable, as a handler may still be running.
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        _source.Cancel();
        context.Cancel = _graphRead.Wait(ReadingGrace);
    }
}
