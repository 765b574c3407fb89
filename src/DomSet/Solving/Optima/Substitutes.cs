using DomSet.Covering;

namespace DomSet.Solving;

/// <summary>
/// The sets that can take one member's place in a solution at the same cost. Thousands of optima often differ in just
/// that, and one pass finds what would take a search each.
/// </summary>
internal sealed class Substitutes(Cover cover, int[] solution)
{
    private readonly int[] _counts = cover.CountHolders(solution);
    private readonly HashSet<int> _members = [.. solution];

    /// <summary>
    /// In a partial cover a substitute may cover other things. Where the member has no element to itself, none is named.
    /// </summary>
    public IEnumerable<int> For(int member)
    {
        int[] own = Array.FindAll(cover.Sets.Sparse[member].ToArray(), element => _counts[element] == cover.NeedOf(element));
        if (own.Length == 0 || cover.PartialCover is not null)
            return [];
        return cover.Elements.Sparse[own.MinBy(cover.Elements.Length)].ToArray()
            .Where(set => cover.Costs[set] == cover.Costs[member] && !_members.Contains(set))
            .Where(set => Array.TrueForAll(own, element => cover.Sets.Contains(set, element)))
            .Where(set => Array.TrueForAll(cover.ConflictsOf(set).ToArray(), rival =>
            rival == member || !_members.Contains(rival)));
    }
}
