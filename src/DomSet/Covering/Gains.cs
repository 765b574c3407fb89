using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>Under a quota, the worth that each set would add to those taken so far.</summary>
internal sealed class Gains(Cover cover)
{
    private readonly long[] _worths = cover.Quota!.Worths;
    private readonly bool _areEqual = cover.Quota!.Worths.AsSpan() is [long first, .. var rest]
        && !rest.ContainsAnyExcept(first);
    private readonly ulong[] _covered = Bitset.Create(cover.ElementCount);
    private readonly int[] _buffer = cover.Sets.NewBuffer();
    private Checkpoint _checkpoint;

    public long Of(int set)
    {
        _checkpoint.Count(cover.Sets.Length(set));
        if (_areEqual)
            return _worths[0] * cover.Sets.CountOutside(set, _covered);
        long gain = 0;
        foreach (int element in cover.Sets.ListOutside(set, _covered, _buffer))
            gain += _worths[element];
        return gain;
    }

    /// <summary>Returns what the set has added.</summary>
    public long Take(int set)
    {
        long gain = Of(set);
        cover.Sets.Mark(set, _covered);
        return gain;
    }
}
