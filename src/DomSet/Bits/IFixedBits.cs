namespace DomSet.Bits;

/// <summary>
/// A bitset as a value. Its length is known when its code is compiled, so a short one stays in a register.
/// </summary>
internal interface IFixedBits<TSelf>
    where TSelf : struct, IFixedBits<TSelf>
{
    static abstract int Capacity { get; }

    bool IsEmpty { get; }

    int Count { get; }

    /// <summary>The lowest index. There must be one.</summary>
    int First { get; }

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>The set of one index, which is empty if that is out of range.</summary>
    static abstract TSelf Of(int index);

    /// <summary>
    /// Writes the indices in ascending order, each raised by an offset, after so many others. Returns the new count.
    /// </summary>
    int List(int[] destination, int count = 0, int offset = 0);
}
