namespace DomSet.Purification;

internal readonly ref struct IntCounters(Span<int> values) : ICounters<IntCounters>
{
    private readonly Span<int> _values = values;

    public int this[int vertex]
    {
        get => _values[vertex];
        set => _values[vertex] = value;
    }

    public static IntCounters Create(int count, Scratch scratch) => new(scratch.Numbers(count));

    public void Add(int vertex, int amount) => _values[vertex] += amount;

    public int Find(int value, int start) =>
        _values[start..].IndexOf(value) is >= 0 and int distance ? start + distance : -1;

    public void Clear() => _values.Clear();

    public void CopyTo(IntCounters other) => _values.CopyTo(other._values);
}
