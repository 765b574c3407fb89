using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>Per set, the chosen sets that it conflicts with: their number, and the XOR of their indices.</summary>
internal sealed class Blockers(SparseRows conflicts)
{
    private readonly Entry[] _entries = new Entry[conflicts.RowCount];

    /// <summary>Null for a cover without conflicts. No set is chosen yet.</summary>
    public static Blockers? Of(Cover cover) => cover.Conflicts is { } conflicts ? new Blockers(conflicts.Sparse) : null;

    public ReadOnlySpan<int> ConflictsOf(int set) => conflicts[set];

    public int CountOf(int set) => _entries[set].Count;

    /// <summary>Whether a set can be chosen in place of a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AllowsSwap(int set, int member) =>
        _entries[set].Count == 0 || (_entries[set].Count == 1 && _entries[set].Sets == member);

    /// <summary>Returns its steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Flip(int set, bool isChosen)
    {
        int change = isChosen ? 1 : -1;
        foreach (int rival in conflicts[set])
        {
            ref Entry entry = ref _entries[rival];
            entry.Count += change;
            entry.Sets ^= set;
        }

        return conflicts.Length(set);
    }

    private struct Entry
    {
        public int Count;
        public int Sets;
    }
}
