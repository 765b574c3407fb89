using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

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
    /// <summary>Where values are rounded, a solution within so much of the optimum may be the problem's best.</summary>
    public long Margin { get; init; }

    /// <summary>Where the limit is rounded, a solution must have so much of it to spare to be sure to keep to it.</summary>
    public long Doubt { get; init; }

    /// <summary>Whether the margin is too wide for a solution within it to count as optimal.</summary>
    public bool IsBlurred { get; init; }

    /// <summary>The highest value that an optimum may have, once the piece is solved.</summary>
    public long Most => Cover.ValueOf(Best) + Margin;

    /// <summary>Whether a solution within the margin is sure to be an optimum of the problem.</summary>
    public bool Trusts(ReadOnlySpan<bool> solution) => !IsBlurred
        && (Doubt == 0
            || (Cover.PartialCover is { } partial && partial.Allows(Cover.Measure(Selection.ToList(solution)), Doubt)));

    public int[] VerticesOf(int[] sets) => Array.ConvertAll(sets, set => Vertices[set]);

    /// <summary>
    /// Reduces and splits it with fewer pins, after decisions that <see cref="Best"/> and all optima agree with. An
    /// interruption makes it throw.
    /// </summary>
    public Division Divide(int[] pinned, SearchLimits limits, int[]? taken = null, int[]? barred = null)
    {
        limits.Guard.ThrowIfExpired(1);
        bool[] pins = Selection.ToFlags(pinned, Cover.SetCount);
        var reducer = new Reducer(Cover) { Pins = pins, Margin = Margin };
        CoverQuery.Reduce(reducer, taken, barred, limits);
        bool[] best = Selection.ToFlags(Best, Cover.SetCount);
        reducer.Log.Project(best);
        List<Piece> pieces = Component.Split(reducer, limits.Guard).ConvertAll(component => this with
        {
            Cover = component.Cover,
            Vertices = VerticesOf(component.Sets),
            Pinned = component.Within(pins),
            Best = component.Within(best),
        });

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
        var job = new Job(Cover, start, InstantBound.Of(Cover, start));
        Pipeline.Improved(job, limits);
        return (this with { Best = job.Sets }, job.IsProven);
    }
}

/// <summary>What reductions make of a piece.</summary>
/// <param name="Pieces">Smallest first.</param>
/// <param name="Always">The pinned vertices that every optimum has.</param>
/// <param name="Never">Those that none has.</param>
internal sealed record Division(List<Piece> Pieces, int[] Always, int[] Never);
