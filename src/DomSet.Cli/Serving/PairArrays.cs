using System.Buffers.Text;
using System.Text;
using DomSet.Formats;
using DomSet.Graphs;

namespace DomSet.Cli.Serving;

/// <summary>
/// Reads pairs from arrays. A "graph" has CSR arrays, and "pairs" the two ends of each row. A "matrix" is either CSR arrays
/// or all its entries; zero is no edge in it unless a condition asks.
/// </summary>
internal sealed class PairArrays(HeldData data)
{
    private const int LongestNumber = 32;
    private const string Asymmetry =
        "the matrix is not symmetric, and an entry in either direction was read as an edge; --directed keeps the directions";

    private readonly int _rows = data["rows"].GetInt32();

    private bool IsMatrix => data.Kind == "matrix";

    private bool HasOffsets => data.Says("compressed");

    private string Description => data["description"].GetString()!;

    public GraphFile Read(ReadOptions options)
    {
        string? foreign = options switch
        {
            { WantsPoints: true } => $"{options.PointFlag} needs domset.points or domset.vectors, or else --length",
            { Format: not GraphFormat.Automatic } => "--format is about files",
            { Vertices: not null } => "--vertices goes to domset.pairs",
            _ => null,
        };
        if (foreign is not null)
            throw new ArgumentException(foreign);
        bool isPlain = options is
        {
            Where: null, Length: null, Cover: false, Transpose: false, Centers: null, ReadVertexWeights: false,
            HasHeader: null, Columns: null, Names: null, Encoding: null,
        };
        return HasOffsets && isPlain && !data.Says("zeros") ? Adopt(options) : Collect(HeldData.Draft(options));
    }

    /// <summary>Most calls come this way, so it spares them a draft.</summary>
    private GraphFile Adopt(ReadOptions options)
    {
        int[] offsets = data.Part<int>("offsets");
        int[] seconds = data.Part<int>("seconds");
        bool directed = options.Graph.Directed;
        data.GiveUp("offsets");
        data.GiveUp("seconds");
        CsrImport.Imported graph = CsrImport.Adopt(offsets, seconds, directed, options.Graph.Rule);
        List<string> warnings = IsMatrix && !graph.IsSymmetric && !IsTriangle(offsets, seconds) ? [Asymmetry] : [];
        var adopted = new Graph(graph.Adjacency, directed);
        return new GraphFile(adopted, Keywords.DataName, Description, warnings) { LoopCount = graph.Loops };
    }

    private static bool IsTriangle(int[] offsets, int[] seconds)
    {
        int[] rows = [.. Enumerable.Range(0, offsets.Length - 1).Where(row => offsets[row] < offsets[row + 1])];
        return rows.All(row => seconds[offsets[row]] > row) || rows.All(row => seconds[offsets[row + 1] - 1] < row);
    }

    private GraphFile Collect(GraphDraft draft)
    {
        int columns = data["columns"].GetInt32();
        Action<int>[] slots = draft.Rule is { } rule ? [.. rule.Columns.Select((_, slot) => Bind(rule, slot, draft))] : [];
        if (data.Kind == "pairs")
            draft.Declare(_rows);
        else if (IsMatrix || draft.IsCover)
            draft.DeclareSides(_rows, columns);
        else
            draft.Declare(_rows);
        draft.ListedVertices = draft.VertexCount;
        draft.ListsBothEnds = data.Kind != "pairs" && !draft.Directed;
        double[]? values = IsMatrix && (!HasOffsets || data.Says("zeros")) ? data.Part<double>("column:0") : null;
        bool zeroIsValue = draft.Rule is { } asked && (asked.HasConditions || draft.IsCover);
        if (data.Text("measure") is { } measure)
            draft.Values = new EdgeValues(measure, IsMatrix ? EdgeValues.FewestInMatrix : EdgeValues.FewestInPairTable);
        foreach ((int entry, int first, int second) in Entries(columns))
        {
            draft.Options.CancellationToken.ThrowIfCancellationRequested();
            draft.Lines.Number = IsMatrix ? first + 1 : entry + 1;
            if (second < 0)
            {
                draft.AddFirstEnd(first);
                continue;
            }

            if (values is not null && !MayBeEdge(values[entry], zeroIsValue, draft))
                continue;
            foreach (Action<int> fill in slots)
                fill(entry);
            draft.Add(first, second, undirected: false);
        }

        if (data.Kind == "pairs")
            Array.ForEach(data.Part<int>("listed"), draft.AddElement);
        if (draft.Weights is not null)
            throw new ArgumentException("--graph-weights is about files; name the attribute with --weights");
        return draft.Finish(GraphFormat.Automatic, Description, VertexLabels.Unnamed(draft.VertexCount));
    }

    private static bool MayBeEdge(double value, bool zeroIsValue, GraphDraft draft) => double.IsNaN(value)
        ? draft.Rule is null ? throw draft.Lines.Error("an entry is NaN, which only --where or --length allows") : false
        : zeroIsValue || value != 0;

    private IEnumerable<(int Entry, int First, int Second)> Entries(int columns)
    {
        if (IsMatrix && !HasOffsets)
            return Enumerable.Range(0, _rows * columns).Select(entry => (entry, entry / columns, entry % columns));
        int[] seconds = data.Part<int>("seconds");
        if (!HasOffsets)
            return data.Part<int>("firsts").Select((first, entry) => (entry, first, seconds[entry]));
        int[] offsets = data.Part<int>("offsets");
        return Enumerable.Range(0, _rows).SelectMany(
            row => Enumerable.Range(offsets[row], offsets[row + 1] - offsets[row]), (row, entry) =>
                (entry, row, seconds[entry]));
    }

    /// <summary>Returns what fills a slot of the rule from an entry. A column of text has codes for its texts.</summary>
    private Action<int> Bind(EdgeRule rule, int slot, GraphDraft draft)
    {
        string wanted = rule.Columns[slot];
        string[] names = data.Texts("names");
        int column = IsMatrix && EdgeRule.NamesTheValue(wanted) ? 0 : TableColumns.IndexOf(names, wanted);
        if (column < 0)
        {
            string found = names.Length == 0 ? "none" : string.Join(", ", names.Select(SafeText.ForMessage));
            throw draft.Lines.ErrorAt(0,
                $"{rule.FlagOf(slot)} names {SafeText.ForMessage(wanted)}, but the pairs have {found}");
        }

        rule.Bind(slot, new NumberSpelling(["0.5"], (byte)','));
        if (data.Part($"column:{column}") is double[] numbers)
            return entry => SetNumber(rule, slot, numbers[entry]);
        int[] codes = data.Part<int>($"column:{column}");
        byte[][] texts = Array.ConvertAll(data.Texts($"texts:{column}"), text =>
            Encoding.UTF8.GetBytes($"\"{text.Replace("\"", "\"\"")}\""));
        return entry => rule.Set(slot, codes[entry] < 0 ? [] : texts[codes[entry]]);
    }

    private static void SetNumber(EdgeRule rule, int slot, double number)
    {
        Span<byte> text = stackalloc byte[LongestNumber];
        Utf8Formatter.TryFormat(number, text, out int length);
        rule.Set(slot, double.IsNaN(number) ? [] : text[..length]);
    }
}
