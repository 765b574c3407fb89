using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Which tests cover which items, while a report is read. An item is a number in a source file: a line or a mutant. A
/// report can have tens of millions of pairs, so each takes four bytes, and the items' names are made only on demand.
/// </summary>
internal sealed class CoverageDraft
{
    private const int PairsPerCheck = 1 << 16;

    /// <summary>The slack of a growing list, and the graph's own copy.</summary>
    private const int BytesPerPair = 12;

    private readonly GraphDraft _draft;
    private readonly NameTable _tests;
    private readonly List<List<int>> _itemsOfTest = [];
    private readonly List<(string File, int Number)> _items = [];
    private long _pairs;

    public CoverageDraft(GraphDraft draft)
    {
        _draft = draft;
        _tests = new NameTable(draft);
        ReadOptions options = draft.Options;
        string? flag = options switch
        {
            { Where.Count: > 0 } => "--where",
            { Length: not null } => "--length",
            { Transpose: true } => "--transpose",
            { ReadVertexWeights: true } => "--graph-weights",
            _ => null,
        };
        if (flag is not null)
            throw draft.Lines.ErrorAt(0, $"{flag} does not apply to a coverage report");
    }

    public int TestCount => _tests.Count;

    /// <summary>What the report calls its tests, in order of first appearance.</summary>
    public string[] TestKeys => _tests.ToArray();

    public int ItemCount => _items.Count;

    public int AddTest(string key)
    {
        int test = _tests.Add(key);
        if (test == _itemsOfTest.Count)
            _itemsOfTest.Add([]);
        return test;
    }

    /// <summary>A new item, which some test must then cover.</summary>
    public int AddItem(string file, int number)
    {
        _draft.RequireVertices(_items.Count + 1L + TestCount);
        _items.Add((file, number));
        return _items.Count - 1;
    }

    public void Add(int test, int item)
    {
        if (_pairs++ % PairsPerCheck == 0)
            _draft.Options.Graph.Rule.Memory.Require(_pairs * BytesPerPair, "the report's pairs");
        _itemsOfTest[test].Add(item);
    }

    /// <param name="description">The kind of report, and what was left out.</param>
    /// <param name="testNames">Distinct names, if they are not the keys.</param>
    /// <param name="nameOfItem">Makes an item's name from its file and number, if that is not "file:number".</param>
    public GraphFile Finish(string description, string[]? testNames = null, Func<string, int, string>? nameOfItem = null)
    {
        RepresentationRule rule = _draft.Options.Graph.Rule;
        rule.RequireLists(TestCount + ItemCount, _pairs);
        List<(string File, int Number)> items = _items;
        nameOfItem ??= (file, line) => $"{file}:{line}";
        var itemNames = new VertexLabels(items.Count, item => nameOfItem(items[item].File, items[item].Number));
        var labels = new VertexLabels(new VertexLabels(testNames ?? TestKeys), itemNames) { AreTests = true };
        var graph = new Graph(rule.Apply(new Adjacency(BuildRows())), directed: true, labels);
        return _draft.Describe(graph, GraphFormat.Coverage, description);
    }

    private SparseRows BuildRows()
    {
        int vertexCount = TestCount + ItemCount;
        int[] offsets = new int[vertexCount + 1];
        int[] entries = new int[_pairs];
        int count = 0;
        for (int test = 0; test < TestCount; test++)
        {
            Span<int> items = CollectionsMarshal.AsSpan(_itemsOfTest[test]);
            items.Sort();
            for (int place = 0; place < items.Length; place++)
            {
                if (place == 0 || items[place] != items[place - 1])
                    entries[count++] = TestCount + items[place];
            }

            offsets[test + 1] = count;
        }

        _itemsOfTest.Clear();
        offsets.AsSpan(TestCount).Fill(count);
        Array.Resize(ref entries, count);
        return new SparseRows(offsets, entries, vertexCount);
    }
}
