namespace DomSet.Diagnostics;

/// <summary>Marks a phase for tracing, from its creation to its disposal. With no listener it is one flag test.</summary>
internal readonly struct Phase : IDisposable
{
    private readonly string? _name;

    public Phase(string name)
    {
        if (DomSetEventSource.Log.IsEnabled())
            DomSetEventSource.Log.PhaseStart(_name = name);
    }

    public void Dispose()
    {
        if (_name is not null)
            DomSetEventSource.Log.PhaseStop(_name);
    }
}
