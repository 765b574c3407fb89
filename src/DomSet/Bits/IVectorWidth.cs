namespace DomSet.Bits;

/// <summary>What a kernel needs from one register width, so that each kernel is written once.</summary>
internal interface IVectorWidth<TVector>
    where TVector : struct
{
    static abstract int Words { get; }

    static abstract TVector Broadcast(ulong word);

    static abstract TVector Load(ref ulong source, nint offset);

    static abstract void Store(TVector value, ref ulong destination, nint offset);

    static abstract TVector And(TVector left, TVector right);

    /// <summary>The bits of <paramref name="left"/> that are not in <paramref name="right"/>.</summary>
    static abstract TVector AndNot(TVector left, TVector right);

    static abstract TVector Or(TVector left, TVector right);

    static abstract TVector Xor(TVector left, TVector right);

    /// <summary>The bits that are set in at least two arguments: the carry of a full adder.</summary>
    static abstract TVector Majority(TVector first, TVector second, TVector third);

    static abstract bool IsZero(TVector value);

    /// <summary>
    /// Adds the number of set bits in each word of <paramref name="value"/> to that word of <paramref name="totals"/>.
    /// </summary>
    static abstract TVector AddBitCounts(TVector totals, TVector value);

    static abstract TVector Double(TVector value);

    static abstract TVector Subtract(TVector left, TVector right);

    /// <summary>Bit i is the highest bit of word i.</summary>
    static abstract uint SignBits(TVector value);

    static abstract ulong Sum(TVector value);

    static abstract TVector BroadcastHalfWord(in int value);

    /// <summary>
    /// Multiplies unsigned bytes by signed ones, and adds each two products to their 16 bits of <paramref name="sums"/>,
    /// which wrap around. The two products together must fit in a short.
    /// </summary>
    static abstract TVector MultiplyAddBytes(TVector unsignedBytes, TVector signedBytes, TVector sums);

    /// <summary>
    /// In each 32 bits: the sum of its two halves modulo 2^16, less that part of <paramref name="limits"/>.
    /// </summary>
    static abstract TVector SumHalvesLess(TVector value, TVector limits);
}
