using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>
/// Lets a limit or a cancellation end a pass that builds rows. Rows are built on first use, far from whoever holds the
/// limit, so the check belongs to the thread. A pass makes a checkpoint, and counts its entries with it. Only work whose
/// loss leaves the answer as it was may have one.
/// </summary>
internal struct Checkpoint
{
    /// <summary>A shorter pass always ends, and is over within hundredths of a second.</summary>
    private const long EntriesPerCheck = 1 << 22;

    [ThreadStatic]
    private static Action? _current;

    private long _entries;

    /// <summary>Throws if this thread's work is to end.</summary>
    public static Action? Current => _current;

    /// <summary>Makes a check the thread's own, until the result is disposed.</summary>
    public static Scope Under(Action? check)
    {
        var scope = new Scope(_current);
        _current = check;
        return scope;
    }

    /// <summary>For a loop whose every turn is long.</summary>
    public static void Check() => _current?.Invoke();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(long entries)
    {
        _entries += entries;
        if (_entries < EntriesPerCheck)
            return;
        _entries = 0;
        Check();
    }

    public readonly struct Scope(Action? outer) : IDisposable
    {
        public void Dispose() => _current = outer;
    }
}
