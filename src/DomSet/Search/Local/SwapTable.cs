using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DomSet.Search;

/// <summary>
/// Weighs all swaps for an open element at once, where its sets overlap as balls do. Those sets are then the lanes of
/// vectors, and each element near it has a mask of the ones that hold it. Going through those few elements beats going
/// through each set. It is for covers without needs or conflicts.
/// </summary>
internal sealed class SwapTable(CoverState state, float[] perCost, long[] lastFlip)
{
    private const int Lanes = 8;
    private const long MostBytes = 32 << 20;

    /// <summary>Per mask, all bits in the lanes that it has.</summary>
    private static readonly Vector256<int>[] LanesOf = [.. Enumerable.Range(0, 1 << Lanes)
        .Select(mask => Vector256.Create([.. Enumerable.Range(0, Lanes).Select(lane => -(mask >> lane & 1))]))];

    private readonly Surrounding?[] _surroundings = new Surrounding?[state.Coverages.Length];

    /// <summary>Per element while a surrounding is built, and per member while one is weighed: its row plus 1.</summary>
    private readonly int[] _elementRows = new int[state.Coverages.Length];
    private readonly int[] _memberRows = new int[state.Chosen.Length];
    private readonly List<int> _rows = [];

    /// <summary>Per member and lane, the penalties that the lane's set would take over from the member.</summary>
    private Vector256<int>[] _relief = [];
    private float[] _gains = [];
    private long _bytes;

    /// <summary>The best swap that covers an element, with -1 for both sets if all are tabu.</summary>
    /// <param name="element">Uncovered.</param>
    /// <param name="distant">A further member to consider, or -1.</param>
    /// <param name="tabuSince">Sets that were flipped from this step on stay as they are.</param>
    /// <param name="steps">Counts the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Add, int Remove) Best(int element, int distant, long tabuSince, ref long steps)
    {
        ReadOnlySpan<int> sets = state.Elements[element];
        int blocks = (sets.Length + Lanes - 1) / Lanes;
        Surrounding near = _surroundings[element] ?? Surround(element, blocks, ref steps);
        if (_relief.Length < (near.Elements.Length + 2) * blocks)
            _relief = new Vector256<int>[2 * (near.Elements.Length + 2) * blocks];
        if (_gains.Length < blocks * Lanes)
            _gains = new float[2 * blocks * Lanes];
        for (int lane = 0; lane < sets.Length; lane++)
        {
            int set = sets[lane];
            _gains[lane] = lastFlip[set] >= tabuSince ? float.PositiveInfinity : state.Deltas[set] * perCost[set];
        }

        _gains.AsSpan(sets.Length..(blocks * Lanes)).Fill(float.PositiveInfinity);
        _rows.Clear();
        if (distant >= 0)
            AddRow(distant, blocks);
        AddRelief(near, blocks);
        steps += near.Masks.Length / 2 + 2L * (near.Elements.Length + sets.Length + _rows.Count * blocks);
        return Choose(sets, blocks, tabuSince);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddRow(int member, int blocks)
    {
        _rows.Add(member);
        _relief.AsSpan(_rows.Count * blocks, blocks).Clear();
        return _memberRows[member] = _rows.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRelief(Surrounding near, int blocks)
    {
        CoverState.Coverage[] coverages = state.Coverages;
        int[] memberRows = _memberRows;
        Vector256<int>[] lanesOf = LanesOf;
        for (int index = 0; index < near.Elements.Length; index++)
        {
            CoverState.Coverage coverage = coverages[near.Elements[index]];
            if (coverage.Count != 1)
                continue;
            int row = memberRows[coverage.Owners];
            Span<Vector256<int>> relief = _relief.AsSpan((row > 0 ? row : AddRow(coverage.Owners, blocks)) * blocks, blocks);
            ReadOnlySpan<byte> masks = near.Masks.AsSpan(index * blocks, blocks);
            var penalty = Vector256.Create(coverage.Penalty);
            for (int block = 0; block < relief.Length; block++)
                relief[block] += lanesOf[masks[block]] & penalty;
        }
    }

    /// <summary>The oldest among equals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Add, int Remove) Choose(ReadOnlySpan<int> sets, int blocks, long tabuSince)
    {
        ReadOnlySpan<Vector256<float>> gains = MemoryMarshal.Cast<float, Vector256<float>>(_gains.AsSpan(0, blocks * Lanes));
        (int Add, int Remove) best = (-1, -1);
        float bestChange = float.MaxValue;
        long bestAge = 0;
        foreach (int member in CollectionsMarshal.AsSpan(_rows))
        {
            ReadOnlySpan<Vector256<int>> relief = _relief.AsSpan(_memberRows[member] * blocks, blocks);
            _memberRows[member] = 0;
            var loss = Vector256.Create(state.Deltas[member]);
            for (int block = 0; block < relief.Length && lastFlip[member] < tabuSince; block++)
            {
                Vector256<float> changes = gains[block] + Vector256.ConvertToSingle(loss - relief[block]) * perCost[member];
                uint better = Vector256.LessThanOrEqual(changes, Vector256.Create(bestChange)).ExtractMostSignificantBits();
                for (; better != 0; better &= better - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(better);
                    int set = sets[block * Lanes + lane];
                    long age = lastFlip[set] + lastFlip[member];
                    if (changes[lane] > bestChange || (changes[lane] == bestChange && age >= bestAge))
                        continue;
                    best = (set, member);
                    bestChange = changes[lane];
                    bestAge = age;
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Surrounding Surround(int element, int blocks, ref long steps)
    {
        ReadOnlySpan<int> sets = state.Elements[element];
        int[] rows = _elementRows;
        _rows.Clear();
        foreach (int set in sets)
        {
            foreach (int other in state.Sets[set])
            {
                if (rows[other] > 0)
                    continue;
                _rows.Add(other);
                rows[other] = _rows.Count;
            }

            steps += 3 * state.Sets.Length(set);
        }

        byte[] masks = new byte[_rows.Count * blocks];
        for (int lane = 0; lane < sets.Length; lane++)
        {
            foreach (int other in state.Sets[sets[lane]])
                masks[(rows[other] - 1) * blocks + lane / Lanes] |= (byte)(1 << (lane % Lanes));
        }

        _rows.ForEach(other => _elementRows[other] = 0);
        var surrounding = new Surrounding([.. _rows], masks);
        _bytes += masks.Length + sizeof(int) * _rows.Count;
        return _bytes > MostBytes ? surrounding : _surroundings[element] = surrounding;
    }

    /// <param name="Elements">Those that share a set with one element.</param>
    /// <param name="Masks">For each of them, a bit for each set of that one.</param>
    private sealed record Surrounding(int[] Elements, byte[] Masks);
}
