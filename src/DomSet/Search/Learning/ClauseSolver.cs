using System.Runtime.CompilerServices;
using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// Decides whether clauses can all be true, and learns a new one from each conflict (Marques-Silva and Sakallah 1996). It
/// restarts often and keeps what it has learned, also from one call to the next. All assumptions share level 1.
/// </summary>
internal sealed class ClauseSolver
{
    private const double Decay = 0.95;
    private const int RestartUnit = 100;
    private const int FirstThinning = 2000;
    private const int ThinningGrowth = 100;

    private readonly ClauseStore _clauses = new();
    private readonly Activities _activities = new();
    private readonly Trail _trail;
    private readonly ConflictAnalysis _analysis;

    /// <summary>Per variable, the literal that it last had.</summary>
    private readonly List<int> _phases = [];
    private bool _isContradictory;
    private long _nextThinning = FirstThinning;
    private int _thinnings;
    private int _restarts;

    public ClauseSolver()
    {
        _trail = new Trail(_clauses);
        _analysis = new ConflictAnalysis(_clauses, _trail, _activities);
    }

    /// <summary>
    /// After a call that has failed: some assumptions that cannot all hold. There are none if the clauses cannot.
    /// </summary>
    public List<int> Core { get; private set; } = [];

    public long Conflicts => _analysis.Conflicts;

    /// <summary>After a call that has succeeded.</summary>
    public bool IsTrue(int literal) => _phases[literal >> 1] == literal;

    /// <summary>The literal is tried before its negation.</summary>
    public void Prefer(int literal) => _phases[literal >> 1] = literal;

    /// <summary>Returns the literal of a new variable.</summary>
    public int NewLiteral()
    {
        int variable = _phases.Count;
        _phases.Add(2 * variable + 1);
        _clauses.Reserve(2 * _phases.Count);
        _trail.Reserve(_phases.Count);
        _analysis.Reserve(_phases.Count);
        _activities.Reserve(_phases.Count);
        _activities.Offer(variable);
        return 2 * variable;
    }

    /// <param name="literals">Of different variables.</param>
    public void Add(params ReadOnlySpan<int> literals)
    {
        List<int> open = [];
        foreach (int literal in literals)
        {
            if (_trail.Values[literal] > 0)
                return;
            if (_trail.Values[literal] == 0)
                open.Add(literal);
        }

        _trail.Steps += 100;
        if (open.Count > 1)
            _clauses.Add([.. open], glue: 0);
        else if (open.Count == 1)
            _trail.Assign(open[0], Trail.NoClause);
        else
            _isContradictory = true;
    }

    /// <summary>Returns null if the work limit is used up first.</summary>
    public bool? Solve(ReadOnlySpan<int> assumptions, WorkLimit workLimit)
    {
        bool? result = null;
        while (result is null && Spend(workLimit))
        {
            if (Conflicts >= _nextThinning)
                Thin();
            result = _trail.Level == 0 && !Assume(assumptions)
                ? false
                : Search(Conflicts + RestartUnit * Luby(++_restarts), workLimit);
            Undo(Math.Min(1, _trail.Level));
        }

        Undo(0);
        Spend(workLimit);
        return result;
    }

    /// <summary>1, 1, 2, 1, 1, 2, 4 and so on.</summary>
    private static long Luby(int index)
    {
        int power = 1 << int.Log2(index);
        return index == 2 * power - 1 ? power : Luby(index - power + 1);
    }

    private bool Spend(WorkLimit workLimit)
    {
        long steps = _trail.Steps;
        _trail.Steps = 0;
        return workLimit.Spend(steps);
    }

    private void Thin()
    {
        Undo(0);
        long interval = FirstThinning + (long)ThinningGrowth * _thinnings++;
        _trail.Steps += _clauses.Thin(Conflicts - 2 * interval);
        _nextThinning = Conflicts + interval;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Assume(ReadOnlySpan<int> assumptions)
    {
        Core = [];
        _isContradictory |= _trail.Propagate() != Trail.NoClause;
        if (_isContradictory)
            return false;
        _trail.OpenLevel();
        foreach (int literal in assumptions)
        {
            if (_trail.Values[literal] < 0)
            {
                Core = [literal, .. _analysis.CausesOf([literal])];
                return false;
            }

            if (_trail.Values[literal] > 0)
                continue;
            _trail.Assign(literal, Trail.NoClause);
            if (_trail.Propagate() is not Trail.NoClause and int conflict)
                return Fail(conflict);
        }

        return true;
    }

    private bool Fail(int conflict)
    {
        Core = _analysis.CausesOf(_clauses.LiteralsOf(conflict));
        return false;
    }

    /// <summary>Returns null for a restart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool? Search(long lastConflict, WorkLimit workLimit)
    {
        while (_trail.Level > 0)
        {
            int conflict = _trail.Propagate();
            if (conflict != Trail.NoClause && _trail.Level == 1)
                return Fail(conflict);
            if (conflict != Trail.NoClause)
                Learn(conflict);
            else if (Conflicts >= lastConflict || !Spend(workLimit))
                return null;
            else if (!Decide())
                return true;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(int conflict)
    {
        Span<int> learned = _analysis.Learn(conflict);
        Undo(learned.Length == 1 ? 0 : _trail.Levels[learned[1] >> 1]);
        int reason = learned.Length == 1 ? Trail.NoClause : _clauses.Add(learned, _analysis.Glue);
        if (reason != Trail.NoClause)
            _clauses.Touch(reason, Conflicts);
        _trail.Assign(learned[0], reason);
        _activities.Decay(Decay);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Decide()
    {
        for (int variable = _activities.Pop(); variable >= 0; variable = _activities.Pop())
        {
            _trail.Steps += 40;
            if (_trail.Values[2 * variable] != 0)
                continue;
            _trail.OpenLevel();
            _trail.Assign(_phases[variable], Trail.NoClause);
            return true;
        }

        foreach (int literal in _trail.Literals.AsSpan(0, _trail.Count))
            Prefer(literal);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Undo(int level)
    {
        foreach (int literal in _trail.Undo(level))
        {
            Prefer(literal);
            _activities.Offer(literal >> 1);
        }
    }
}
