using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Per candidate, what the optima that have been seen did with it, and whether all others must do the same.
/// </summary>
internal sealed class Verdicts(int count)
{
    private readonly Facts[] _facts = new Facts[count];

    [Flags]
    private enum Facts : byte
    {
        None = 0,
        WasIn = 1,
        WasOut = 2,
        IsFixed = 4,
    }

    public bool IsOpen(int vertex) => _facts[vertex] is Facts.None or Facts.WasIn or Facts.WasOut;

    /// <summary>Divides a piece, with all that is known of its sets decided.</summary>
    public Division Divide(Piece piece, int[] pinned, SearchLimits limits) => piece.Divide(pinned, limits,
        taken: Selection.ToList(Array.ConvertAll(piece.Vertices, IsAlways)),
        barred: Selection.ToList(Array.ConvertAll(piece.Vertices, IsNever)));

    /// <summary>
    /// An optimum of a piece shows something of each of its sets, pinned or not, and so do those beside it.
    /// </summary>
    public void Witness(Piece piece, ReadOnlySpan<bool> optimum)
    {
        if (!piece.Trusts(optimum))
            return;
        for (int set = 0; set < optimum.Length; set++)
            _facts[piece.Vertices[set]] |= optimum[set] ? Facts.WasIn : Facts.WasOut;
        int[] members = Selection.ToList(optimum);
        var substitutes = new Substitutes(piece.Cover, members);
        foreach (int member in members)
        {
            foreach (int substitute in substitutes.For(member))
            {
                _facts[piece.Vertices[member]] |= Facts.WasOut;
                _facts[piece.Vertices[substitute]] |= Facts.WasIn;
            }
        }
    }

    public void Fix(ReadOnlySpan<int> vertices, bool areMembers)
    {
        foreach (int vertex in vertices)
            _facts[vertex] |= Facts.IsFixed | (areMembers ? Facts.WasIn : Facts.WasOut);
    }

    public void Fix(Division division)
    {
        Fix(division.Always, areMembers: true);
        Fix(division.Never, areMembers: false);
    }

    public Classification ToClassification()
    {
        int[] all = [.. Enumerable.Range(0, count)];
        return new Classification(Array.FindAll(all, IsAlways), Array.FindAll(all, IsSometimes),
            Array.FindAll(all, IsNever), Array.FindAll(all, IsOpen));
    }

    private bool IsAlways(int vertex) => _facts[vertex] == (Facts.WasIn | Facts.IsFixed);

    private bool IsNever(int vertex) => _facts[vertex] == (Facts.WasOut | Facts.IsFixed);

    private bool IsSometimes(int vertex) => _facts[vertex] == (Facts.WasIn | Facts.WasOut);
}
