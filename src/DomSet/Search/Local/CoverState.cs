using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Any choice of sets, covering or not, with a penalty on each uncovered element. Invariants:
/// 1. An element knows how many chosen sets hold it, and the XOR of their indices, which for one set is that set.
/// 2. A set's delta is what flipping it changes: its price, against the penalties of the elements that it alone would cover.
/// </summary>
internal sealed partial class CoverState
{
    /// <summary>Deltas are padded with this to whole blocks of 64, so that no padding ever flips.</summary>
    private const int Never = int.MaxValue;

    public readonly SparseRows Sets;
    public readonly SparseRows Elements;
    public readonly bool[] Chosen;
    public readonly int[] Deltas;
    public readonly Coverage[] Coverages;
    private readonly int _heaviest;

    /// <summary>
    /// Starts with some sets chosen, or under needs with none. Prices and penalties must be small enough for a set's sum to
    /// fit 31 bits.
    /// </summary>
    public CoverState(Cover cover, ReadOnlySpan<int> chosen, Func<int, int> priceOfSet, Func<int, int> penaltyOfElement)
    {
        Sets = cover.Sets.Sparse;
        Elements = cover.Elements.Sparse;
        _heaviest = HeaviestPenaltyOf(cover);
        Chosen = Selection.ToFlags(chosen, cover.SetCount);
        Coverages = new Coverage[cover.ElementCount];
        Deltas = new int[(cover.SetCount + 63) & ~63];
        Deltas.AsSpan(cover.SetCount).Fill(Never);
        _needs = cover.Needs;
        _owners = _needs is null ? [] : new int[Elements.EntryCount];
        for (int set = 0; set < Chosen.Length; set++)
        {
            Deltas[set] = Chosen[set] ? -priceOfSet(set) : priceOfSet(set);
            if (Chosen[set])
            {
                foreach (int element in Sets[set])
                {
                    Coverages[element].Count++;
                    Coverages[element].Owners ^= set;
                }
            }
        }

        var checkpoint = new Checkpoint();
        for (int element = 0; element < Coverages.Length; element++)
        {
            checkpoint.Count(Elements.Length(element));
            ref Coverage coverage = ref Coverages[element];
            coverage.Penalty = penaltyOfElement(element);
            if (coverage.Count == 1)
                Deltas[coverage.Owners] += coverage.Penalty;
            if (coverage.Count == 0)
            {
                foreach (int set in Elements[element])
                    Deltas[set] -= coverage.Penalty;
            }
        }
    }

    public interface IObserver
    {
        void Covered(int element);

        void Uncovered(int element);
    }

    public static int HeaviestPenaltyOf(Cover cover) => int.MaxValue / 2 / Math.Max(1, cover.Sets.MaxLength);

    /// <summary>Flips a set, and returns the steps that this took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Flip<TObserver>(int set, TObserver observer)
        where TObserver : struct, IObserver
    {
        if (_needs is not null)
            return FlipWithNeeds(set, observer);
        int[] deltas = Deltas;
        Coverage[] coverages = Coverages;
        SparseRows elements = Elements;
        ReadOnlySpan<int> row = Sets[set];
        int delta = deltas[set];
        int steps = 12 + 2 * row.Length;
        Chosen[set] = !Chosen[set];
        if (Chosen[set])
        {
            foreach (int element in row)
            {
                ref Coverage coverage = ref coverages[element];
                int count = coverage.Count++;
                int owner = coverage.Owners;
                int penalty = coverage.Penalty;
                coverage.Owners = owner ^ set;

                // A branch here would be mispredicted half the time, so the set itself absorbs the idle update.
                deltas[set ^ ((owner ^ set) & -(count == 1 ? 1 : 0))] -= penalty;
                if (count != 0)
                    continue;
                ReadOnlySpan<int> rivals = elements[element];
                foreach (int rival in rivals)
                    deltas[rival] += penalty;
                steps += rivals.Length;
                observer.Covered(element);
            }
        }
        else
        {
            foreach (int element in row)
            {
                ref Coverage coverage = ref coverages[element];
                int count = --coverage.Count;
                int owner = coverage.Owners ^ set;
                int penalty = coverage.Penalty;
                coverage.Owners = owner;
                deltas[set ^ ((owner ^ set) & -(count == 1 ? 1 : 0))] += penalty;
                if (count != 0)
                    continue;
                ReadOnlySpan<int> rivals = elements[element];
                foreach (int rival in rivals)
                    deltas[rival] -= penalty;
                steps += rivals.Length;
                observer.Uncovered(element);
            }
        }

        deltas[set] = -delta;
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Flip(int set) => Flip(set, default(Nobody));

    /// <summary>
    /// A chosen set would lose less if a candidate took over elements that only it covers. Adds that relief to each such
    /// set, lists them, and returns their number. The caller sets their relief back to 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindRelief(int candidate, int[] relief, int[] relieved)
    {
        if (_needs is not null)
            return FindReliefWithNeeds(candidate, relief, relieved);
        Coverage[] coverages = Coverages;
        int count = 0;
        foreach (int shared in Sets[candidate])
        {
            ref Coverage coverage = ref coverages[shared];

            // A branch on the count would often be mispredicted, so the other elements add nothing to set 0.
            int single = coverage.Count == 1 ? 1 : 0;
            int owner = coverage.Owners & -single;
            int before = relief[owner];
            relieved[count] = owner;
            count += single & (before == 0 ? 1 : 0);
            relief[owner] = before + (coverage.Penalty & -single);
        }

        return count;
    }

    /// <summary>
    /// Raises the penalties of uncovered elements, and counts the steps. Returns false if a sum could overflow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRaisePenalties(ReadOnlySpan<int> uncovered, ref long steps)
    {
        foreach (int element in uncovered)
        {
            if (Coverages[element].Penalty >= _heaviest)
                return false;
            Coverages[element].Penalty++;
            foreach (int set in Elements[element])
                Deltas[set]--;
            if (_needs is not null)
            {
                foreach (int owner in OwnersOf(element))
                    Deltas[owner] += 2;
            }

            steps += Elements.Length(element);
        }

        return true;
    }

    public struct Coverage
    {
        public int Count;
        public int Owners;
        public int Penalty;
    }

    private readonly struct Nobody : IObserver
    {
        public void Covered(int element)
        {
        }

        public void Uncovered(int element)
        {
        }
    }
}
