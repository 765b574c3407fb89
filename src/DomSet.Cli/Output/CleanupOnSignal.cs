using System.Runtime.InteropServices;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>While it lives, a signal that ends the tool first removes the temporary file that is being written.</summary>
internal sealed class CleanupOnSignal : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations =
        [Register(PosixSignal.SIGINT), Register(PosixSignal.SIGTERM), Register(PosixSignal.SIGHUP)];

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private static PosixSignalRegistration Register(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        if (!Interruption.Absorbs(context.Signal))
            AtomicFile.Abandon();
    });
}
