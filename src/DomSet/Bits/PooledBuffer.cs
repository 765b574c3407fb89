using CommunityToolkit.HighPerformance.Buffers;

namespace DomSet.Bits;

/// <summary>A pooled array that only grows. Its content is undefined after <see cref="Reserve"/>, and it may be longer than asked.</summary>
internal sealed class PooledBuffer<T> : IDisposable
{
    private MemoryOwner<T>? _owner;
    private T[] _array = [];

    public T[] Reserve(int length)
    {
        if (_array.Length < length)
        {
            _owner?.Dispose();
            _owner = MemoryOwner<T>.Allocate(length);
            _array = _owner.DangerousGetArray().Array!;
        }

        return _array;
    }

    public Span<T> Take(int length) => Reserve(length).AsSpan(0, length);

    public Span<T> TakeCleared(int length)
    {
        Span<T> span = Take(length);
        span.Clear();
        return span;
    }

    public void Dispose()
    {
        _owner?.Dispose();
        _owner = null;
        _array = [];
    }
}
