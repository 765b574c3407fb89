using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// A dominating set under purification. Each member is undecided, firm or purified. The members that are
/// needed at the start (the paper's F⁰) stay needed, so they are firm from the start and never looked at again.
/// </summary>
internal ref struct MemberSet<TRows, TCounts>
    where TRows : struct, IRows
    where TCounts : ICoverCounts, allows ref struct
{
    public readonly TRows Graph;
    public TCounts Counts;

    /// <summary>The starting set in pick order.</summary>
    public readonly ReadOnlySpan<int> Picks;

    /// <summary>The picks outside F⁰, in pick order.</summary>
    public readonly ReadOnlySpan<int> Spare;
    public readonly Span<ulong> Picked;
    public readonly Span<ulong> Remaining;
    public readonly Span<ulong> Undecided;
    private readonly Span<ulong> _spare;

    public MemberSet(TRows graph, TCounts counts, ReadOnlySpan<int> picks, Scratch scratch)
    {
        Graph = graph;
        Counts = counts;
        Picks = picks;
        Picked = scratch.EmptySet(graph.RowCount);
        Remaining = scratch.EmptySet(graph.RowCount);
        Undecided = scratch.EmptySet(graph.RowCount);
        _spare = counts.Spare;
        Span<int> spare = scratch.Numbers(picks.Length);
        int spareCount = 0;
        foreach (int pick in picks)
        {
            Bitset.Add(Picked, pick);
            spare[spareCount] = pick;
            spareCount += Bitset.Bit(_spare, pick);
        }

        Spare = spare[..spareCount];
        Size = picks.Length;
        Picked.CopyTo(Remaining);
        _spare.CopyTo(Undecided);
    }

    public int Size { get; private set; }

    /// <summary>Undoes a purifier's work, so that the next starts from the same set.</summary>
    public void Restore()
    {
        if (Size != Picks.Length)
            Counts.Restore();
        Size = Picks.Length;
        Picked.CopyTo(Remaining);
        _spare.CopyTo(Undecided);
    }

    public readonly bool IsUndecided(int member) => Bitset.Contains(Undecided, member);

    public readonly bool IsFirm(int member) => Bitset.Contains(Remaining, member) && !IsUndecided(member);

    public readonly void MakeFirm(int member) => Bitset.Remove(Undecided, member);

    /// <summary>Purifies a remaining member, unless it is needed: then it becomes firm.</summary>
    public bool TryPurify(int member)
    {
        MakeFirm(member);
        if (Counts.IsNeeded(member))
            return false;
        Counts.Remove(member);
        Bitset.Remove(Remaining, member);
        Size--;
        return true;
    }
}
