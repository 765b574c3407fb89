using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>A choice of sets of a dense cover, with the uncovered and the once-covered elements as bitsets.</summary>
internal sealed class BitChoice(Cover cover)
{
    private readonly BitRows _sets = cover.Sets.Dense;
    private readonly ulong[] _planes = new ulong[SlicedCounters.WordsFor(cover.SetCount, cover.Sets.Dense.Stride)];

    public List<int> Members { get; } = [];

    public ulong[] Uncovered { get; } = Bitset.Create(cover.ElementCount);

    public ulong[] CoveredOnce { get; } = Bitset.Create(cover.ElementCount);

    public long Cost { get; private set; }

    public bool IsCover => !Uncovered.AsSpan().ContainsAnyExcept(0UL);

    /// <summary>The steps that one kernel call on a row takes.</summary>
    public int RowSteps => 4 + _sets.Stride / 6;

    public void Load(ReadOnlySpan<int> members)
    {
        Members.Clear();
        Members.AddRange(members);
        Recount();
    }

    /// <summary>
    /// To be called after changing <see cref="Members"/>. A dense cover has so few that counting anew is quick.
    /// </summary>
    public int Recount()
    {
        ReadOnlySpan<int> members = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Members);
        var counts = new SlicedCounters(_planes.AsSpan(0, SlicedCounters.WordsFor(members.Length, _sets.Stride)),
            _sets.Stride);
        counts.Planes.Clear();
        _sets.Accumulate(counts, members);
        counts.FindOnes(CoveredOnce);
        Bitset.Fill(Uncovered, cover.ElementCount);
        for (int offset = 0; offset < counts.Planes.Length; offset += _sets.Stride)
            KernelSet.Active.AndNot(Uncovered, counts.Planes.Slice(offset, _sets.Stride));
        Cost = cover.CostOf(members);
        return RowSteps * (members.Length + 12);
    }

    /// <summary>How many elements only this member covers.</summary>
    public int Loss(int member) => cover.Sets.Length(member) - _sets.CountOutside(member, CoveredOnce);
}
