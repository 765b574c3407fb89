using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Covering;

/// <summary>A dense array with a bit for each place that may not be 0, so that a pass skips 64 zeros at a time.</summary>
internal sealed class SparseVector(int length)
{
    public const double Negligible = 1e-12;

    private readonly int[] _places = new int[length];

    public double[] Values { get; } = new double[length];

    public ulong[] Marks { get; } = Bitset.Create(length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int place, double amount)
    {
        Values[place] += amount;
        Marks[place >> 6] |= 1UL << place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddMultiple(double factor, ReadOnlySpan<int> places, ReadOnlySpan<double> amounts)
    {
        double[] values = Values;
        ulong[] marks = Marks;
        for (int entry = 0; entry < places.Length; entry++)
        {
            int place = places[entry];
            values[place] += factor * amounts[entry];
            marks[place >> 6] |= 1UL << place;
        }
    }

    /// <summary>The places that are not negligible, in ascending order. The list holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Support()
    {
        int count = 0;
        for (int word = 0; word < Marks.Length; word++)
        {
            for (ulong bits = Marks[word]; bits != 0; bits &= bits - 1)
            {
                int place = 64 * word + BitOperations.TrailingZeroCount(bits);
                if (Math.Abs(Values[place]) > Negligible)
                    _places[count++] = place;
            }
        }

        return _places.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        for (int word = 0; word < Marks.Length; word++)
        {
            for (ulong bits = Marks[word]; bits != 0; bits &= bits - 1)
                Values[64 * word + BitOperations.TrailingZeroCount(bits)] = 0;
            Marks[word] = 0;
        }
    }
}
