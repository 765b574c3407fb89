using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// The memory of Greedy and the purifiers. Buffers are handed out in order and reused, so a repeated solve allocates
/// nothing.
/// </summary>
internal sealed class Scratch : IDisposable
{
    private readonly List<PooledBuffer> _buffers = [];
    private int _inUse;

    public VertexHeap Heap { get; } = new();

    /// <summary>Numbers with undefined values.</summary>
    public Span<int> Numbers(int length)
    {
        if (_inUse == _buffers.Count)
            _buffers.Add(new PooledBuffer());
        return _buffers[_inUse++].Reserve(length).AsSpan(0, length);
    }

    public Span<int> Zeros(int length)
    {
        Span<int> numbers = Numbers(length);
        numbers.Clear();
        return numbers;
    }

    public Span<ulong> Words(int length) => MemoryMarshal.Cast<int, ulong>(Zeros(2 * length));

    public Span<ulong> EmptySet(int capacity) => Words(Bitset.WordsFor(capacity));

    /// <summary>Everything taken after this call is free again when the scope is disposed.</summary>
    public Scope Open() => new(this, _inUse);

    public void Dispose()
    {
        _buffers.ForEach(buffer => buffer.Dispose());
        Heap.Dispose();
    }

    public readonly struct Scope(Scratch scratch, int inUse) : IDisposable
    {
        public void Dispose() => scratch._inUse = inUse;
    }
}
