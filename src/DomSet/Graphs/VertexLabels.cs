using System.Globalization;

namespace DomSet.Graphs;

/// <summary>
/// The names of a graph's vertices: consecutive numbers, ascending numbers, or distinct texts. In a set cover these
/// name the candidates, and the things to cover follow with names of their own.
/// </summary>
internal sealed class VertexLabels
{
    /// <summary>Names below this are kept as numbers. A bitset over them stays near 12 MB.</summary>
    public const int SmallNumbers = 100_000_000;

    private readonly int _first;
    private readonly int[]? _numbers;
    private readonly Func<int, string>? _makeText;
    private string[]? _texts;
    private Dictionary<string, int>? _indexOfText;
    private bool _knowsRowNumbers;

    public VertexLabels(int count, int first)
    {
        Count = count;
        _first = first;
    }

    public VertexLabels(int[] ascendingNumbers)
    {
        Count = ascendingNumbers.Length;
        _numbers = ascendingNumbers;
    }

    public VertexLabels(string[] distinctTexts)
    {
        Count = distinctTexts.Length;
        _texts = distinctTexts;
    }

    /// <summary>Distinct texts that are made only when they are asked for.</summary>
    public VertexLabels(int count, Func<int, string> makeText)
    {
        Count = count;
        _makeText = makeText;
    }

    public VertexLabels(VertexLabels candidates, VertexLabels elements)
    {
        Count = candidates.Count;
        _first = candidates._first;
        _numbers = candidates._numbers;
        _texts = candidates.Texts;
        Elements = elements;
        AreMadeUp = candidates.AreMadeUp;
        RowsOf = candidates.RowsOf;
        LeftOut = candidates.LeftOut;
        _knowsRowNumbers = candidates._knowsRowNumbers;
    }

    /// <summary>The vertices of a graph, or the candidates of a cover.</summary>
    public int Count { get; }

    public VertexLabels? Elements { get; }

    /// <summary>Whether the graph was built in memory, and is numbered from 1 only so that it can be written.</summary>
    public bool AreMadeUp { get; private init; }

    /// <summary>Whether the candidates are the tests of a report, which leaves out those that cover nothing.</summary>
    public bool AreTests { get; init; }

    /// <summary>The file whose rows these number, if its points have no names.</summary>
    public string? RowsOf { get; set; }

    /// <summary>The names of rows that were left out. A file that goes with the graph may still have them.</summary>
    public HashSet<string>? LeftOut { get; set; }

    private string[]? Texts => _makeText is null ? _texts : _texts ??= [.. Enumerable.Range(0, Count).Select(_makeText)];

    public string this[int vertex] => vertex >= Count
        ? Elements![vertex - Count]
        : _makeText?.Invoke(vertex) ?? _texts?[vertex] ?? NumberOf(vertex).ToString(CultureInfo.InvariantCulture);

    public static VertexLabels Unnamed(int count) => new(count, first: 1) { AreMadeUp = true };

    /// <summary>The name as it should stand in a message. A caller that gave no names knows only the index.</summary>
    public string Describe(int vertex) => AreMadeUp ? $"at index {vertex}" : SafeText.ForMessage(this[vertex]);

    public bool IsNumber(int vertex) =>
        vertex < Count ? _texts is null && _makeText is null : Elements!.IsNumber(vertex - Count);

    public int NumberOf(int vertex) =>
        vertex >= Count ? Elements!.NumberOf(vertex - Count) : _numbers?[vertex] ?? vertex + _first;

    /// <summary>The vertex of a graph, or the candidate of a cover, with this name; or -1.</summary>
    public int Find(string label)
    {
        int vertex = FindName(label);
        return vertex < 0 && _knowsRowNumbers ? new VertexLabels(Count, first: 1).FindName(label) : vertex;
    }

    /// <summary>The same for a number, where the names are kept as numbers.</summary>
    public int FindNumber(int number)
    {
        int vertex = _numbers is null ? number - _first : Array.BinarySearch(_numbers, number);
        return (uint)vertex < (uint)Count && IsNumber(vertex) ? vertex : -1;
    }

    /// <summary>
    /// The same names, under which a vertex's number from 1 finds it too; or null if that is another one's name.
    /// </summary>
    public VertexLabels? WithRowNumbers()
    {
        var rows = new VertexLabels(Count, first: 1);
        if (Enumerable.Range(0, Count).Any(vertex => rows.FindName(this[vertex]) is >= 0 and int row && row != vertex))
            return null;
        var both = (VertexLabels)MemberwiseClone();
        both._knowsRowNumbers = true;
        return both;
    }

    /// <summary>The vertex of a graph, or the thing to cover, with this name; or -1.</summary>
    public int FindTarget(string label)
    {
        if (Elements is null)
            return Find(label);
        int element = Elements.Find(label);
        return element < 0 ? -1 : Count + element;
    }

    /// <summary>The vertices by their names' values if all are whole numbers; otherwise the same array.</summary>
    public int[] InUsualOrder(int[] vertices)
    {
        string[]? texts = Texts;
        if (texts is null || !Array.TrueForAll(vertices, vertex => IsWhole(texts[vertex])))
            return vertices;
        return [.. vertices.OrderBy(vertex => Int128.Parse(texts[vertex], CultureInfo.InvariantCulture))];
    }

    /// <summary>The names of some vertices, which are in their usual order.</summary>
    public VertexLabels Select(int[] vertices)
    {
        return Texts is { } texts
            ? Of(Array.ConvertAll(vertices, vertex => texts[vertex]))
            : new VertexLabels(Array.ConvertAll(vertices, NumberOf)) { AreMadeUp = AreMadeUp };
    }

    /// <summary>Distinct names, kept as numbers if they are small ones in ascending order.</summary>
    public static VertexLabels Of(string[] texts)
    {
        if (!Array.TrueForAll(texts, IsSmallNumber))
            return new VertexLabels(texts);
        int[] numbers = Array.ConvertAll(texts, text => int.Parse(text, CultureInfo.InvariantCulture));
        for (int index = 1; index < numbers.Length; index++)
        {
            if (numbers[index] < numbers[index - 1])
                return new VertexLabels(texts);
        }

        return new VertexLabels(numbers);
    }

    private int FindName(string label)
    {
        if (Texts is { } texts)
        {
            // Two threads may both build the index; either result serves.
            _indexOfText ??= texts.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);
            return _indexOfText.GetValueOrDefault(label, -1);
        }

        return int.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? FindNumber(number) : -1;
    }

    private static bool IsWhole(string text) =>
        Int128.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);

    private static bool IsSmallNumber(string text) => text is [_] or [not '0', ..]
        && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number < SmallNumbers;
}
