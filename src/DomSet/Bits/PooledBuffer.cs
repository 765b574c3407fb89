using CommunityToolkit.HighPerformance.Buffers;

namespace DomSet.Bits;

/// <summary>
/// A pooled array that only grows. Its content is undefined after <see cref="Reserve"/>, and it may be longer than asked.
/// Callers view it as wider types, because the pool of each further element type must be compiled at start-up.
/// </summary>
internal sealed class PooledBuffer : IDisposable
{
    /// <summary>Smaller arrays are cheap to collect, and not worth starting the pool for.</summary>
    private const int SmallestPooled = 1 << 15;

    /// <summary>
    /// The pool would round larger ones up to twice their size, and keep them from a search that needs the memory.
    /// </summary>
    private const int LargestPooled = 1 << 20;

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1859",
        Justification = "The concrete type would load the pool's assembly.")]
    private IDisposable? _owner;
    private int[] _array = [];

    public int[] Reserve(int length)
    {
        if (_array.Length < length)
        {
            Dispose();
            _array = length is < SmallestPooled or > LargestPooled
                ? GC.AllocateUninitializedArray<int>(length)
                : Rent(length);
        }

        return _array;
    }

    public void Dispose()
    {
        _owner?.Dispose();
        _owner = null;
        _array = [];
    }

    private int[] Rent(int length)
    {
        var owner = MemoryOwner<int>.Allocate(length);
        _owner = owner;
        return owner.DangerousGetArray().Array!;
    }
}
