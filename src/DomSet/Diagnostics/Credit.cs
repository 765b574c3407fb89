namespace DomSet.Diagnostics;

/// <summary>Names the stage or method to which a trace credits what this thread finds, until it is disposed.</summary>
internal readonly struct Credit : IDisposable
{
    [ThreadStatic]
    private static string? _current;

    private readonly string? _outer;

    public Credit(string name)
    {
        _outer = _current;
        _current = name;
    }

    public static string Current => _current ?? "solve";

    public void Dispose() => _current = _outer;
}
