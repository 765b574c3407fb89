using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Which tests cover which items, while a report is read. An item is a number in a source file: a line or a mutant. A
/// report can have tens of millions of pairs, so each takes four bytes, and the items' names are made only on demand.
/// </summary>
internal sealed class CoverageDraft
{
    public const string BranchWarning =
        "the report has branches, but only its lines were read, so the chosen tests may miss a branch";

    private const int PairsPerCheck = 1 << 16;

    /// <summary>The slack of a growing list, and the graph's own copy.</summary>
    private const int BytesPerPair = 12;

    private readonly GraphDraft _draft;
    private readonly List<List<int>> _itemsOfTest = [];
    private readonly List<(string File, int Number)> _items = [];
    private NameTable _tests;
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

    /// <summary>Drops what has turned out to be no test, and the items that only it covers.</summary>
    public void DropTests(HashSet<string> keys)
    {
        if (!keys.Any(key => _tests.Find(key) >= 0))
            return;
        (string Key, List<int> Items)[] kept = [.. TestKeys.Zip(_itemsOfTest).Where(test => !keys.Contains(test.First))];
        (string File, int Number)[] items = [.. _items];
        int[] numbers = [.. Enumerable.Repeat(-1, items.Length)];
        _tests = new NameTable(_draft);
        _itemsOfTest.Clear();
        _items.Clear();
        _pairs = 0;
        foreach ((string key, List<int> own) in kept)
        {
            int test = AddTest(key);
            foreach (int item in own)
            {
                if (numbers[item] < 0)
                    numbers[item] = AddItem(items[item].File, items[item].Number);
                Add(test, numbers[item]);
            }
        }
    }

    /// <summary>Whether any item has two tests.</summary>
    public bool SharesItems()
    {
        long listed = 0;
        return _itemsOfTest.Exists(items => (listed += items.Distinct().Count()) > ItemCount);
    }

    /// <summary>Whether each of these tests covers all that the one before it does.</summary>
    public bool AreNested(int[] tests) => tests.Zip(tests.Skip(1))
        .All(pair => _itemsOfTest[pair.Second].ToHashSet().IsSupersetOf(_itemsOfTest[pair.First]));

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
