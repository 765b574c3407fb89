using System.Numerics;

namespace DomSet.Bits;

/// <summary>
/// One counter per column of a bit matrix, stored as bit planes: plane p holds bit p of every counter.
/// A vector instruction then updates 512 counters at once.
/// </summary>
internal readonly ref struct SlicedCounters(Span<ulong> planes, int stride)
{
    public Span<ulong> Planes { get; } = planes;

    /// <summary>The words that counters up to <paramref name="maximum"/> need.</summary>
    public static int WordsFor(int maximum, int stride) => Math.Max(3, BitOperations.Log2((uint)maximum) + 1) * stride;

    public void Load(ReadOnlySpan<int> values)
    {
        Span<ulong> band = stackalloc ulong[BitTranspose.BandWords];
        for (int word = 0; word < stride; word += BitTranspose.RowWords)
        {
            band.Clear();
            for (int index = 0; index < band.Length && word * 64 + index < values.Length; index++)
                band[(index & 63) * BitTranspose.RowWords + (index >> 6)] = (ulong)values[word * 64 + index];
            BitTranspose.Band(band);
            for (int plane = 0; plane * stride < Planes.Length; plane++)
                band.Slice(plane * BitTranspose.RowWords, BitTranspose.RowWords).CopyTo(Planes[(plane * stride + word)..]);
        }
    }

    public int CountOf(int column)
    {
        int count = 0;
        for (int offset = Planes.Length - stride + (column >> 6); offset >= 0; offset -= stride)
            count = count << 1 | (int)(Planes[offset] >> column & 1);
        return count;
    }

    /// <summary>Adds 1 to one counter, or subtracts it.</summary>
    public void Step(int column, bool subtract)
    {
        for (int offset = column >> 6; offset < Planes.Length; offset += stride)
        {
            Planes[offset] ^= 1UL << column;
            if ((Planes[offset] >> column & 1) == 0 == subtract)
                return;
        }
    }

    /// <summary>Narrows <paramref name="candidates"/> to those with the highest count, and returns that count.</summary>
    public int KeepHighest(Span<ulong> candidates)
    {
        KernelSet kernels = KernelSet.Active;
        int highest = 0;
        for (int offset = Planes.Length - stride; offset >= 0; offset -= stride)
        {
            highest <<= 1;
            if (kernels.Intersects(candidates, Planes.Slice(offset, stride)))
            {
                kernels.And(candidates, Planes.Slice(offset, stride));
                highest |= 1;
            }
        }

        return highest;
    }

    /// <summary>
    /// Narrows <paramref name="candidates"/> to those whose count is at least <paramref name="least"/>, which the
    /// planes must be able to hold.
    /// </summary>
    public void KeepAtLeast(Span<ulong> candidates, int least)
    {
        for (int word = 0; word < stride; word++)
        {
            // From the lowest bit up, a higher bit overrules what the lower ones said.
            ulong enough = ulong.MaxValue;
            for (int offset = word, bits = least; offset < Planes.Length; offset += stride, bits >>= 1)
                enough = (bits & 1) != 0 ? enough & Planes[offset] : enough | Planes[offset];
            candidates[word] &= enough;
        }
    }

    /// <summary>Writes the columns whose count is exactly 1.</summary>
    public void FindOnes(Span<ulong> destination)
    {
        Planes[..stride].CopyTo(destination);
        for (int offset = stride; offset < Planes.Length; offset += stride)
            KernelSet.Active.AndNot(destination, Planes.Slice(offset, stride));
    }
}
