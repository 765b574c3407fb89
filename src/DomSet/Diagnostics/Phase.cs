namespace DomSet.Diagnostics;

/// <summary>
/// Marks a phase for tracing, from its creation to its disposal. Each thread remembers its open phases, so that it can tell
/// a listener that arrives in the middle of them.
/// </summary>
internal readonly struct Phase : IDisposable
{
    private const int DeepestKept = 12;

    [ThreadStatic]
    private static OpenPhases? _open;

    private readonly string _name;
    private readonly string? _inner;

    /// <param name="name">The kind of work.</param>
    /// <param name="method">The stage or method that does it, which gets a phase within, unless it has that name.</param>
    public Phase(string name, string? method = null)
    {
        _name = name;
        _inner = method == name ? null : method;
        Start(name);
        if (_inner is not null)
            Start(_inner);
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
        if (_inner is not null)
            Stop(_inner);
        Stop(_name);
    }

    private static void Start(string name)
    {
        OpenPhases open = _open ??= new OpenPhases();
        Announce();
        if (open.Depth < DeepestKept)
            open.Names[open.Depth] = name;
        open.Depth++;
        if (DomSetEventSource.Log.IsEnabled())
            DomSetEventSource.Log.PhaseStart(name);
    }

    private static void Stop(string name)
    {
        Announce();
        _open!.Depth--;
        if (DomSetEventSource.Log.IsEnabled())
            DomSetEventSource.Log.PhaseStop(name);
    }

    private sealed class OpenPhases
    {
        public string[] Names { get; } = new string[DeepestKept];

        public int Depth { get; set; }

        public int Listeners { get; set; }
    }
}
