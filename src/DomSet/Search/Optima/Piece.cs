using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// A cover that stands for a part of a problem. Its optima choose among its pinned sets in just the ways in which the
/// problem's optima do, and each of its optima is part of one of the problem's.
/// </summary>
/// <param name="Cover">In lists.</param>
/// <param name="Vertices">Per set, the problem's candidate.</param>
/// <param name="Pinned">Ascending sets.</param>
/// <param name="Best">A solution, which is an optimum once the piece is solved.</param>
internal sealed record Piece(Cover Cover, int[] Vertices, int[] Pinned, int[] Best)
{
    public int[] VerticesOf(int[] sets) => Array.ConvertAll(sets, set => Vertices[set]);

    /// <summary>
    /// Reduces and splits it with fewer pins, after decisions that <see cref="Best"/> and all optima agree with. An
    /// interruption makes it throw.
    /// </summary>
    public Division Divide(int[] pinned, SearchLimits limits, int[]? taken = null, int[]? barred = null)
    {
        limits.Guard.Insist(1);
        bool[] pins = Selection.ToFlags(pinned, Cover.SetCount);
        var reducer = new Reducer(Cover) { Pins = pins };
        CoverQuery.Reduce(reducer, taken, barred, limits);
        bool[] best = Selection.ToFlags(Best, Cover.SetCount);
        reducer.Log.Project(best);
        List<Piece> pieces = Component.Split(reducer, limits.Guard).ConvertAll(component =>
            new Piece(component.Cover, VerticesOf(component.Sets), component.Within(pins), component.Within(best)));

        bool[] isTaken = new bool[Cover.SetCount];
        reducer.Log.Lift(isTaken);
        int[] gone = Array.FindAll(pinned, set => !reducer.Sets.IsAlive(set));
        return new Division(pieces, VerticesOf(Array.FindAll(gone, set => isTaken[set])),
            VerticesOf(Array.FindAll(gone, set => !isTaken[set])));
    }

    /// <summary>Returns the piece with the best solution that it finds, and whether that is proven.</summary>
    public (Piece Piece, bool IsSolved) Solve(SearchLimits limits)
    {
        if (limits.IsInterrupted())
            return (this, false);
        int[] start = GreedyCover.Prune(Cover, Best);
        var first = new CoverAnswer(start, PackingBound.Of(Cover, start));
        CoverAnswer answer = new CoverSolver(limits, Tally.Silent()).Improve(Cover, first);
        return (this with { Best = answer.Sets }, answer.Bound == Cover.ValueOf(answer.Sets));
    }
}

/// <summary>What reductions make of a piece.</summary>
/// <param name="Pieces">Smallest first.</param>
/// <param name="Always">The pinned vertices that every optimum has.</param>
/// <param name="Never">Those that none has.</param>
internal sealed record Division(List<Piece> Pieces, int[] Always, int[] Never)
{
    /// <summary>
    /// A whole problem with every candidate pinned, or null if time or memory ends first. Its pieces are not solved yet.
    /// </summary>
    public static Division? Of(CoverForm form, int[]? initial, SearchLimits limits)
    {
        CoverAnswer first = form.First(new CoverSolver(limits, Tally.Silent()), initial);
        int[] all = [.. Enumerable.Range(0, form.Cover.SetCount)];
        Division? division =
            limits.Try(() => new Piece(form.Cover.AsSparse(), all, all, first.Sets).Divide(all, limits, barred: form.Barred));
        return division is null ? null : division with { Never = [.. division.Never.Except(form.Settled)] };
    }
}
