using System.Diagnostics.Tracing;

namespace DomSet.Diagnostics;

/// <summary>The provider "DomSet": one start and one stop event for each phase.</summary>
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

    protected override void OnEventCommand(EventCommandEventArgs command)
    {
        if (command.Command == EventCommand.Enable)
            _listeners++;
    }
}
