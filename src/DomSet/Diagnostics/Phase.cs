namespace DomSet.Diagnostics;

/// <summary>
/// Marks a phase for tracing, from its creation to its disposal. Each thread remembers its open phases, so that it can tell
/// a listener that arrives in the middle of them.
/// </summary>
internal readonly struct Phase : IDisposable
{
    private const int DeepestKept = 8;

    [ThreadStatic]
    private static OpenPhases? _open;

    private readonly string _name;

    public Phase(string name)
    {
        _name = name;
        OpenPhases open = _open ??= new OpenPhases();
        Announce();
        if (open.Depth < DeepestKept)
            open.Names[open.Depth] = name;
        open.Depth++;
        if (DomSetEventSource.Log.IsEnabled())
            DomSetEventSource.Log.PhaseStart(name);
    }

    /// <summary>Tells any new listener which phases this thread is in. Long phases call it now and then.</summary>
    public static void Announce()
    {
        if (_open is not { } open || open.Listeners == DomSetEventSource.Log.Listeners)
            return;
        open.Listeners = DomSetEventSource.Log.Listeners;
        for (int depth = 0; depth < Math.Min(open.Depth, DeepestKept); depth++)
            DomSetEventSource.Log.PhaseUnderWay(open.Names[depth]);
    }

    public void Dispose()
    {
        Announce();
        _open!.Depth--;
        if (DomSetEventSource.Log.IsEnabled())
            DomSetEventSource.Log.PhaseStop(_name);
    }

    private sealed class OpenPhases
    {
        public string[] Names { get; } = new string[DeepestKept];

        public int Depth { get; set; }

        public int Listeners { get; set; }
    }
}
