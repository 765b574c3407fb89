using System.Globalization;

namespace DomSet.Graphs;

/// <summary>The names of a graph's vertices: consecutive numbers, ascending numbers, or distinct texts.</summary>
internal sealed class VertexLabels
{
    private readonly int _count;
    private readonly int _first;
    private readonly int[]? _numbers;
    private readonly string[]? _texts;
    private Dictionary<string, int>? _indexOfText;

    public VertexLabels(int count, int first) => (_count, _first) = (count, first);

    public VertexLabels(int[] ascendingNumbers) => (_count, _numbers) = (ascendingNumbers.Length, ascendingNumbers);

    public VertexLabels(string[] distinctTexts) => (_count, _texts) = (distinctTexts.Length, distinctTexts);

    public bool AreNumbers => _texts is null;

    public string this[int vertex] => _texts?[vertex] ?? NumberOf(vertex).ToString(CultureInfo.InvariantCulture);

    public int NumberOf(int vertex) => _numbers is null ? vertex + _first : _numbers[vertex];

    /// <summary>The vertex with this name, or -1.</summary>
    public int Find(string label)
    {
        if (_texts is not null)
        {
            // Two threads may both build the index; either result serves.
            _indexOfText ??= _texts.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);
            return _indexOfText.GetValueOrDefault(label, -1);
        }

        if (!int.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            return -1;
        int vertex = _numbers is null ? number - _first : Array.BinarySearch(_numbers, number);
        return (uint)vertex < (uint)_count ? vertex : -1;
    }
}
