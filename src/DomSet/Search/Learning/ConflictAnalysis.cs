using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DomSet.Search;

/// <summary>
/// Traces a conflict back along the trail: to a clause worth learning, or to the assumptions that it rests on.
/// </summary>
internal sealed class ConflictAnalysis(ClauseStore clauses, Trail trail, Activities activities)
{
    private const int DeepestCheck = 30;

    private readonly List<int> _learned = [];
    private readonly List<int> _marked = [];
    private Mark[] _marks = [];
    private long[] _levelStamps = [];

    private enum Mark : byte
    {
        None,

        /// <summary>It is in the clause, or follows from what is.</summary>
        Implied,
        NotImplied,
    }

    public long Conflicts { get; private set; }

    /// <summary>The levels that the last learned clause spans.</summary>
    public int Glue { get; private set; }

    public void Reserve(int variables)
    {
        if (_marks.Length >= variables)
            return;
        Array.Resize(ref _marks, 2 * variables);
        Array.Resize(ref _levelStamps, 2 * variables + 2);
    }

    /// <summary>
    /// The clause of the first unique implication point. Its first literal follows from the others, of which the second
    /// is the latest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Learn(int conflict)
    {
        Conflicts++;
        _learned.Clear();
        _learned.Add(0);
        int place = trail.Count;
        for (int open = Resolve(conflict); open > 0; open += open > 0
            ? Resolve(trail.Reasons[trail.Literals[place] >> 1])
            : 0)
        {
            while (_marks[trail.Literals[--place] >> 1] == Mark.None)
            {
            }

            open--;
        }

        _learned[0] = trail.Literals[place] ^ 1;
        Span<int> learned = Shorten(CollectionsMarshal.AsSpan(_learned));
        ClearMarks();
        return learned;
    }

    /// <summary>The decisions from which these literals are all false.</summary>
    public List<int> CausesOf(ReadOnlySpan<int> literals)
    {
        List<int> causes = [];
        MarkAbove0(literals);
        for (int place = trail.Count - 1; place >= trail.EndOf(0); place--)
        {
            int literal = trail.Literals[place];
            if (_marks[literal >> 1] == Mark.None)
                continue;
            if (trail.Reasons[literal >> 1] == Trail.NoClause)
                causes.Add(literal);
            else
                MarkAbove0(clauses.LiteralsOf(trail.Reasons[literal >> 1]));
        }

        trail.Steps += 2L * trail.Count;
        ClearMarks();
        return causes;
    }

    private void MarkAbove0(ReadOnlySpan<int> literals)
    {
        foreach (int literal in literals)
        {
            if (trail.Levels[literal >> 1] > 0)
                Set(literal >> 1, Mark.Implied);
        }
    }

    /// <summary>Takes in a clause's new literals, and returns how many of them are of the present level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Resolve(int clause)
    {
        int present = 0;
        clauses.Touch(clause, Conflicts);
        Span<int> literals = clauses.LiteralsOf(clause);
        trail.Steps += 20 + 8 * literals.Length;
        foreach (int literal in literals)
        {
            int variable = literal >> 1;
            if (_marks[variable] != Mark.None || trail.Levels[variable] == 0)
                continue;
            Set(variable, Mark.Implied);
            activities.Bump(variable);
            if (trail.Levels[variable] == trail.Level)
                present++;
            else
                _learned.Add(literal);
        }

        return present;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> Shorten(Span<int> learned)
    {
        Glue = 1;
        foreach (int literal in learned[1..])
        {
            ref long stamp = ref _levelStamps[trail.Levels[literal >> 1]];
            Glue += stamp == Conflicts ? 0 : 1;
            stamp = Conflicts;
        }

        int length = 1;
        foreach (int literal in learned[1..])
        {
            if (Follows(literal >> 1, depth: 0))
                continue;
            learned[length] = literal;
            if (trail.Levels[literal >> 1] > trail.Levels[learned[1] >> 1])
                (learned[1], learned[length]) = (literal, learned[1]);
            length++;
        }

        return learned[..length];
    }

    /// <summary>Whether a variable's value follows from the clause's other literals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Follows(int variable, int depth)
    {
        int reason = trail.Reasons[variable];
        if (reason == Trail.NoClause || depth > DeepestCheck || _levelStamps[trail.Levels[variable]] != Conflicts)
            return false;
        trail.Steps += 20;
        foreach (int literal in clauses.LiteralsOf(reason))
        {
            int other = literal >> 1;
            if (other == variable || trail.Levels[other] == 0)
                continue;
            if (_marks[other] == Mark.None)
                Set(other, Follows(other, depth + 1) ? Mark.Implied : Mark.NotImplied);
            if (_marks[other] == Mark.NotImplied)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int variable, Mark mark)
    {
        _marks[variable] = mark;
        _marked.Add(variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClearMarks()
    {
        foreach (int variable in CollectionsMarshal.AsSpan(_marked))
            _marks[variable] = Mark.None;
        _marked.Clear();
    }
}
