using System.Runtime.InteropServices;
using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>
/// A binary heap of vertices whose keys can change. The top has the highest key, and the lowest index among equals.
/// </summary>
internal sealed class VertexHeap : IDisposable
{
    private readonly PooledBuffer _vertexBuffer = new();
    private readonly PooledBuffer _placeBuffer = new();
    private readonly PooledBuffer _keyBuffer = new();
    private int[] _vertices = [];
    private int[] _places = [];
    private int[] _keyMemory = [];

    public int Count { get; private set; }

    public int Top => _vertices[0];

    public double TopKey => Keys[0];

    private Span<double> Keys => MemoryMarshal.Cast<int, double>(_keyMemory.AsSpan());

    public void Reset(int vertexCount)
    {
        _vertices = _vertexBuffer.Reserve(vertexCount);
        _places = _placeBuffer.Reserve(vertexCount);
        _keyMemory = _keyBuffer.Reserve(2 * vertexCount);
        Count = 0;
    }

    // The place may be left over from earlier use, so it counts only if it points back.
    public bool Contains(int vertex) => (uint)_places[vertex] < (uint)Count && _vertices[_places[vertex]] == vertex;

    public void Push(int vertex, double key) => Settle(Count++, vertex, key);

    public void Update(int vertex, double key) => Settle(_places[vertex], vertex, key);

    public int Pop()
    {
        int top = Top;
        Remove(top);
        return top;
    }

    public void Remove(int vertex)
    {
        if (_places[vertex] != --Count)
            Settle(_places[vertex], _vertices[Count], Keys[Count]);
    }

    public void Dispose()
    {
        _vertexBuffer.Dispose();
        _placeBuffer.Dispose();
        _keyBuffer.Dispose();
    }

    private bool Precedes(int place, int vertex, double key) =>
        Keys[place] > key || (Keys[place] == key && _vertices[place] < vertex);

    private void Settle(int place, int vertex, double key)
    {
        while (place > 0 && !Precedes((place - 1) >> 1, vertex, key))
            place = MoveInto(place, (place - 1) >> 1);
        for (int child = 2 * place + 1; child < Count; child = 2 * place + 1)
        {
            if (child + 1 < Count && Precedes(child + 1, _vertices[child], Keys[child]))
                child++;
            if (!Precedes(child, vertex, key))
                break;
            place = MoveInto(place, child);
        }

        _vertices[place] = vertex;
        Keys[place] = key;
        _places[vertex] = place;
    }

    private int MoveInto(int hole, int place)
    {
        Keys[hole] = Keys[place];
        _places[_vertices[hole] = _vertices[place]] = hole;
        return place;
    }
}
