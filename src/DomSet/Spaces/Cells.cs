using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>The places of a group, split into near ones.</summary>
/// <param name="Leaders">Per cell, the place that all its others are near.</param>
/// <param name="CellOf">Per place.</param>
internal sealed record Cells(int[] Leaders, int[] CellOf)
{
    /// <summary>Per cell, the lowest value of its places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Least(long[] values)
    {
        long[] least = Array.ConvertAll(Leaders, leader => values[leader]);
        for (int place = 0; place < CellOf.Length; place++)
            least[CellOf[place]] = Math.Min(least[CellOf[place]], values[place]);
        return least;
    }

    /// <summary>Per cell, the sum of its places' values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Sums(long[] values)
    {
        long[] sums = new long[Leaders.Length];
        for (int place = 0; place < CellOf.Length; place++)
            sums[CellOf[place]] += values[place];
        return sums;
    }

    /// <summary>Per cell, the places that have its lowest value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseRows Lowest(long[] values)
    {
        long[] least = Least(values);
        int[] offsets = new int[Leaders.Length + 1];
        for (int place = 0; place < CellOf.Length; place++)
            offsets[CellOf[place]] += values[place] == least[CellOf[place]] ? 1 : 0;
        for (int cell = 1; cell < offsets.Length; cell++)
            offsets[cell] += offsets[cell - 1];
        int[] places = new int[offsets[^1]];
        for (int place = CellOf.Length - 1; place >= 0; place--)
        {
            if (values[place] == least[CellOf[place]])
                places[--offsets[CellOf[place]]] = place;
        }

        return new SparseRows(offsets, places, CellOf.Length);
    }
}
