using CommunityToolkit.HighPerformance.Buffers;

namespace DomSet.Bits;

/// <summary>
/// A pooled array that only grows. Its content is undefined after <see cref="Reserve"/>, and it may be longer than asked.
/// Callers view it as wider types, because the pool of each further element type must be compiled at start-up.
/// </summary>
internal sealed class PooledBuffer : IDisposable
{
    private MemoryOwner<int>? _owner;
    private int[] _array = [];

    public int[] Reserve(int length)
    {
        if (_array.Length < length)
        {
            _owner?.Dispose();
            _owner = MemoryOwner<int>.Allocate(length);
            _array = _owner.DangerousGetArray().Array!;
        }

        return _array;
    }

    public void Dispose()
    {
        _owner?.Dispose();
        _owner = null;
        _array = [];
    }
}
