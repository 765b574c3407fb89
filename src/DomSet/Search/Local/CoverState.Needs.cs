using System.Runtime.CompilerServices;

namespace DomSet.Search;

// Where elements need several sets, each set that an element is short of costs its penalty, and it counts as uncovered
// until it has them all. An element then lists its chosen sets.
internal sealed partial class CoverState
{
    private readonly int[]? _needs;

    /// <summary>Laid out as the elements' lists are.</summary>
    private readonly int[] _owners;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> OwnersOf(int element) => _owners.AsSpan(Elements.Offsets[element], Coverages[element].Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int FlipWithNeeds<TObserver>(int set, TObserver observer)
        where TObserver : struct, IObserver
    {
        int[] deltas = Deltas;
        int delta = deltas[set];
        int steps = 12 + 5 * Sets.Length(set);
        Chosen[set] = !Chosen[set];
        bool isAdded = Chosen[set];
        foreach (int element in Sets[set])
        {
            ref Coverage coverage = ref Coverages[element];
            if (!isAdded)
                RemoveOwner(element, set);

            // The surplus without this set tells whose deltas it bears on.
            int surplus = coverage.Count - _needs![element];
            int change = isAdded ? coverage.Penalty : -coverage.Penalty;
            if (surplus is 0 or -1)
            {
                foreach (int owner in OwnersOf(element))
                    deltas[owner] -= change;
            }

            if (surplus == -1)
            {
                foreach (int rival in Elements[element])
                    deltas[rival] += change;
                steps += Elements.Length(element);
                if (isAdded)
                    observer.Covered(element);
                else
                    observer.Uncovered(element);
            }

            if (isAdded)
                _owners[Elements.Offsets[element] + coverage.Count++] = set;
        }

        deltas[set] = -delta;
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveOwner(int element, int set)
    {
        Span<int> owners = OwnersOf(element);
        int last = owners[^1];
        foreach (ref int owner in owners)
            owner = owner == set ? last : owner;
        Coverages[element].Count--;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindReliefWithNeeds(int candidate, int[] relief, int[] relieved)
    {
        int count = 0;
        foreach (int shared in Sets[candidate])
        {
            if (Coverages[shared].Count != _needs![shared])
                continue;
            foreach (int owner in OwnersOf(shared))
            {
                relieved[count] = owner;
                count += relief[owner] == 0 ? 1 : 0;
                relief[owner] += Coverages[shared].Penalty;
            }
        }

        return count;
    }
}
