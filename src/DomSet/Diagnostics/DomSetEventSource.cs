using System.Diagnostics.Tracing;

namespace DomSet.Diagnostics;

/// <summary>The provider "DomSet": one start and one stop event for each phase.</summary>
[EventSource(Name = "DomSet")]
internal sealed class DomSetEventSource : EventSource
{
    public static readonly DomSetEventSource Log = new();

    // Given here, the name need not be read from the attribute, which takes milliseconds of reflection at start-up.
    private DomSetEventSource()
        : base("DomSet", EventSourceSettings.EtwManifestEventFormat)
    {
    }

    [Event(1, Level = EventLevel.Informational, ActivityOptions = EventActivityOptions.Recursive)]
    public void PhaseStart(string phase) => WriteEvent(1, phase);

    [Event(2, Level = EventLevel.Informational)]
    public void PhaseStop(string phase) => WriteEvent(2, phase);
}
