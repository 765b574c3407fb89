using System.Diagnostics.CodeAnalysis;
using System.Diagnostics.Tracing;

namespace DomSet.Diagnostics;

/// <summary>The provider "DomSet": a start and a stop event for each phase, and what the methods find.</summary>
[EventSource(Name = "DomSet")]
internal sealed class DomSetEventSource : EventSource
{
    public static readonly DomSetEventSource Log = new();

    // A property's setter would be taken for an event.
    private int _listeners;

    // Given here, the name need not be read from the attribute, which takes milliseconds of reflection at start-up.
    private DomSetEventSource()
        : base("DomSet", EventSourceSettings.EtwManifestEventFormat)
    {
    }

    /// <summary>How many listeners have come so far.</summary>
    public int Listeners => _listeners;

    [Event(1, Level = EventLevel.Informational, ActivityOptions = EventActivityOptions.Recursive)]
    public void PhaseStart(string phase) => WriteEvent(1, phase);

    [Event(2, Level = EventLevel.Informational)]
    public void PhaseStop(string phase) => WriteEvent(2, phase);

    /// <summary>A phase that began before the listener came.</summary>
    [Event(3, Level = EventLevel.Informational)]
    public void PhaseUnderWay(string phase) => WriteEvent(3, phase);

    /// <summary>A better set. Its value is its weight, coverage or radius, and the first one has no gain.</summary>
    [Event(4, Level = EventLevel.Informational)]
    public void Improvement(string method, double value, double gain) => WriteFinding(4, method, value, gain);

    [Event(5, Level = EventLevel.Informational)]
    public void BetterBound(string method, double value, double gain) => WriteFinding(5, method, value, gain);

    /// <summary>The set and the bound have met.</summary>
    [Event(6, Level = EventLevel.Informational)]
    public void Proof(string method) => WriteEvent(6, method);

    protected override void OnEventCommand(EventCommandEventArgs command)
    {
        if (command.Command == EventCommand.Enable)
            _listeners++;
    }

    /// <summary>The only overload of WriteEvent for doubles drops its event in a trace that names no keywords.</summary>
    [NonEvent]
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The payload has only text and numbers.")]
    private unsafe void WriteFinding(int id, string method, double value, double gain)
    {
        const int FieldCount = 3;
        fixed (char* name = method)
        {
            EventData* fields = stackalloc EventData[FieldCount]
            {
                new() { DataPointer = (nint)name, Size = sizeof(char) * (method.Length + 1) },
                new() { DataPointer = (nint)(&value), Size = sizeof(double) },
                new() { DataPointer = (nint)(&gain), Size = sizeof(double) },
            };
            WriteEventCore(id, FieldCount, fields);
        }
    }
}
