namespace DomSet.Search;

/// <summary>
/// Counts the true ones among some literals, in a tree of clauses (Bailleux and Boufkhad 2003). It is built only as far
/// as it is asked, and only in one direction: a count is true if it is reached, and may be true otherwise.
/// </summary>
internal sealed class Totalizer
{
    private readonly Totalizer? _left;
    private readonly Totalizer? _right;
    private readonly List<int> _atLeast = [];

    public Totalizer(ReadOnlySpan<int> literals)
    {
        Size = literals.Length;
        if (Size == 1)
        {
            _atLeast.Add(literals[0]);
            return;
        }

        _left = new Totalizer(literals[..(Size / 2)]);
        _right = new Totalizer(literals[(Size / 2)..]);
    }

    public int Size { get; }

    /// <param name="count">From 1 to the size.</param>
    /// <param name="solver">Always the same.</param>
    public int AtLeast(int count, ClauseSolver solver)
    {
        while (_atLeast.Count < count)
        {
            int total = _atLeast.Count + 1;
            _atLeast.Add(solver.NewLiteral());
            for (int left = Math.Max(0, total - _right!.Size); left <= Math.Min(total, _left!.Size); left++)
                solver.Add([_atLeast[^1], .. Fewer(_left, left), .. Fewer(_right, total - left)]);
        }

        return _atLeast[count - 1];

        int[] Fewer(Totalizer half, int than) => than == 0 ? [] : [half.AtLeast(than, solver) ^ 1];
    }
}
