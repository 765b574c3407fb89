using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>The memory of Greedy and the purifiers. Buffers are handed out in order and reused, so a repeated solve allocates nothing.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly List<PooledBuffer<int>> _numbers = [];
    private readonly List<PooledBuffer<ulong>> _words = [];
    private int _numbersInUse;
    private int _wordsInUse;

    public VertexHeap Heap { get; } = new();

    /// <summary>Numbers with undefined values.</summary>
    public Span<int> Numbers(int length) => Next(_numbers, _numbersInUse++).Take(length);

    public Span<int> Zeros(int length) => Next(_numbers, _numbersInUse++).TakeCleared(length);

    public Span<ulong> Words(int length) => Next(_words, _wordsInUse++).TakeCleared(length);

    public Span<ulong> EmptySet(int capacity) => Words(Bitset.WordsFor(capacity));

    /// <summary>Everything taken after this call is free again when the scope is disposed.</summary>
    public Scope Open() => new(this, _numbersInUse, _wordsInUse);

    public void Dispose()
    {
        _numbers.ForEach(buffer => buffer.Dispose());
        _words.ForEach(buffer => buffer.Dispose());
        Heap.Dispose();
    }

    private static PooledBuffer<T> Next<T>(List<PooledBuffer<T>> buffers, int index)
    {
        if (index == buffers.Count)
            buffers.Add(new PooledBuffer<T>());
        return buffers[index];
    }

    public readonly struct Scope(Scratch scratch, int numbersInUse, int wordsInUse) : IDisposable
    {
        public void Dispose() => (scratch._numbersInUse, scratch._wordsInUse) = (numbersInUse, wordsInUse);
    }
}
