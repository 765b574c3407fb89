using System.Diagnostics;
using System.Runtime.InteropServices;

namespace DomSet.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a request for the best set so far. Before there is any set, a signal ends the tool as it
/// ends any other, and so does a second Ctrl-C.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>Programs such as timeout send one signal twice: to their child, and to its group.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(20);

    private static volatile bool _hasAnswer;
    private static long _firstCtrlC;

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
                PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];

    public CancellationToken Token => _source.Token;

    /// <summary>Whether the tool outlives this signal, and goes on to write its answer.</summary>
    public static bool Absorbs(PosixSignal signal) => _hasAnswer && signal switch
    {
        PosixSignal.SIGINT =>
            Volatile.Read(ref _firstCtrlC) is var first && (first == 0 || Stopwatch.GetElapsedTime(first) < Echo),
        _ => signal == PosixSignal.SIGTERM,
    };

    public static void NoteAnswer() => _hasAnswer = true;

    // The token stays usable, as a handler may still be running.
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = Absorbs(context.Signal);
        if (context.Signal == PosixSignal.SIGINT)
            Interlocked.CompareExchange(ref _firstCtrlC, Stopwatch.GetTimestamp(), 0);
        _source.Cancel();
    }
}
