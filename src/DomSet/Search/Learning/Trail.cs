using System.Runtime.CompilerServices;
using static DomSet.Search.ClauseStore;

namespace DomSet.Search;

/// <summary>The literals that are true, in the order in which they were decided or followed from a clause.</summary>
internal sealed class Trail(ClauseStore clauses)
{
    public const int NoClause = -1;

    /// <summary>Per literal: 1 if true, -1 if false, or else 0.</summary>
    public sbyte[] Values = [];
    public int[] Levels = [];
    public int[] Reasons = [];
    public int[] Literals = [];
    public int Count;

    /// <summary>Per level above 0, where it starts.</summary>
    private readonly List<int> _starts = [];
    private int _propagated;

    public int Level => _starts.Count;

    public long Steps { get; set; }

    public void Reserve(int variables)
    {
        if (Levels.Length >= variables)
            return;
        Array.Resize(ref Values, 4 * variables);
        Array.Resize(ref Levels, 2 * variables);
        Array.Resize(ref Reasons, 2 * variables);
        Array.Resize(ref Literals, 2 * variables);
    }

    public void OpenLevel() => _starts.Add(Count);

    /// <summary>Where the level after this one starts.</summary>
    public int EndOf(int level) => level < Level ? _starts[level] : Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, int reason)
    {
        Values[literal] = 1;
        Values[literal ^ 1] = -1;
        Levels[literal >> 1] = _starts.Count;
        Reasons[literal >> 1] = reason;
        Literals[Count++] = literal;
    }

    /// <summary>Returns the literals that it has undone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Undo(int level)
    {
        ReadOnlySpan<int> undone = Literals.AsSpan(EndOf(level)..Count);
        foreach (int literal in undone)
            Values[literal] = Values[literal ^ 1] = 0;
        Count -= undone.Length;
        _propagated = Math.Min(_propagated, Count);
        if (level < Level)
            _starts.RemoveRange(level, Level - level);
        return undone;
    }

    /// <summary>Assigns all that follows. Returns a clause that has become false, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Propagate()
    {
        int conflict = NoClause;
        while (_propagated < Count && conflict == NoClause)
            conflict = Visit(Literals[_propagated++] ^ 1);
        return conflict;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Visit(int falsified)
    {
        sbyte[] values = Values;
        ref Watches watches = ref clauses.Watching[falsified];
        Span<Watcher> watchers = watches.Items.AsSpan(0, watches.Count);
        int kept = 0;
        int steps = 20 + 3 * watchers.Length;
        for (int index = 0; index < watchers.Length; index++)
        {
            Watcher watcher = watchers[index];
            int other = watcher.Blocker;
            if (values[other] <= 0 && watcher.Clause >= 0)
            {
                steps += 20;
                Span<int> literals = clauses.LiteralsOf(watcher.Clause);
                other = literals[0] ^ literals[1] ^ falsified;
                watcher = new Watcher(watcher.Clause, other);
                if (values[other] <= 0 && TryMove(literals, watcher, falsified))
                    continue;
            }

            watchers[kept++] = watcher;
            if (values[other] > 0)
                continue;
            int clause = watcher.Clause ^ (watcher.Clause >> 31);
            if (values[other] == 0)
            {
                Assign(other, clause);
                continue;
            }

            watchers[(index + 1)..].CopyTo(watchers[kept..]);
            watches.Count = kept + watchers.Length - index - 1;
            Steps += steps;
            return clause;
        }

        watches.Count = kept;
        Steps += steps;
        return NoClause;
    }

    /// <summary>Lets a clause watch another literal, if it has one that is not false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryMove(Span<int> literals, Watcher watcher, int falsified)
    {
        sbyte[] values = Values;
        for (int place = 2; place < literals.Length; place++)
        {
            int literal = literals[place];
            if (values[literal] < 0)
                continue;
            literals[0] = watcher.Blocker;
            literals[1] = literal;
            literals[place] = falsified;
            clauses.Watching[literal].Add(watcher);
            return true;
        }

        return false;
    }
}
