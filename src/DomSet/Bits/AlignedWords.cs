using System.Runtime.CompilerServices;

namespace DomSet.Bits;

/// <summary>Zeroed words that start on a cache line, so that no vector load straddles two.</summary>
internal readonly struct AlignedWords
{
    private readonly ulong[] _array;
    private readonly int _start;
    private readonly int _length;

    public unsafe AlignedWords(int length)
    {
        _array = GC.AllocateArray<ulong>(length + KernelSet.PaddingWords, pinned: true);
        _start = (int)(-(nint)Unsafe.AsPointer(ref _array[0]) & 63) / sizeof(ulong);
        _length = length;
    }

    public Span<ulong> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_array, _start, _length);
    }
}
