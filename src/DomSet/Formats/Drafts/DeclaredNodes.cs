using System.Text;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Nodes with ids and attributes, which edges may mention before they are declared.</summary>
internal sealed class DeclaredNodes(GraphDraft draft)
{
    private const int MostNamesShown = 40;

    private readonly NameTable _ids = new(draft);
    private readonly Dictionary<int, long> _undeclared = [];
    private readonly Dictionary<int, string> _labels = [];
    private readonly List<string> _attributes = [];

    /// <summary>Whether a reader should pass on a node's attributes, which can be most of its work.</summary>
    public bool WantsAttributes => draft.WantsNodeAttributes;

    public int Count => _ids.Count;

    public int Declare(string id) => NoteDeclared(known: Count, _ids.Add(id));

    public int Declare(NameBatch names, int place) => NoteDeclared(known: Count, names.AddTo(_ids, place));

    public int Mention(string id) => NoteMentioned(known: Count, _ids.Add(id));

    public int Mention(NameBatch names, int place) => NoteMentioned(known: Count, names.AddTo(_ids, place));

    /// <summary>For formats in which any mention declares a node.</summary>
    public int Add(string id) => _ids.Add(id);

    /// <summary>The vertex with this id, or -1.</summary>
    public int Find(string id) => _ids.Find(id);

    /// <summary>For formats whose nodes go by a label of their own, unless an attribute is chosen.</summary>
    public void SetLabel(int vertex, string? label)
    {
        if (draft.Options.Names is null && !string.IsNullOrEmpty(label))
            _labels[vertex] = label;
    }

    public void SetAttributes(int vertex, Dictionary<string, string> values)
    {
        if (!WantsAttributes)
            return;
        foreach ((string name, string value) in values)
        {
            if (_attributes.Count < MostNamesShown && !_attributes.Contains(name))
                _attributes.Add(name);
            draft.Coordinates?.Set(vertex, name, value);
            if (draft.Options.KeepsAttributes)
                (draft.Attributes.GetValueOrDefault(vertex) ?? (draft.Attributes[vertex] = []))[name] = value;
        }

        if (draft.Options.Names is { } naming && ValueOf(values, naming) is { Length: > 0 } label)
            _labels[vertex] = label;
        if (ValueOf(values, "weight") is { } weight)
            draft.Weights?.Set(vertex, Encoding.UTF8.GetBytes(weight));
    }

    /// <summary>The value with this name, in any case if none has it exactly; or null.</summary>
    public static string? ValueOf(Dictionary<string, string> values, string name) => values.GetValueOrDefault(name)
        ?? values.FirstOrDefault(entry => entry.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>Ends the graph's nodes, and returns their names: the chosen attribute, the labels or the ids.</summary>
    public VertexLabels Finish()
    {
        foreach ((int vertex, long line) in _undeclared.OrderBy(entry => entry.Value))
            throw draft.Lines.ErrorAt(line, $"an edge names node {Describe(vertex)}, which is never declared");
        draft.ListedVertices = draft.VertexCount = Count;
        draft.Flags.Note(ReadFlags.Names);
        string? chosen = draft.Options.Names;
        bool choseIds = _labels.Count == 0 && "id".Equals(chosen, StringComparison.OrdinalIgnoreCase);
        if (chosen is not null && !choseIds)
            return ChosenNames(chosen);
        if (_labels.Count == 0)
            return new VertexLabels(_ids.ToArray());
        return NamesOrNull(draft, _labels) ?? new VertexLabels(_ids.ToArray());
    }

    /// <summary>The labels if each vertex has its own, since only then do they name it; otherwise null.</summary>
    public static VertexLabels? NamesOrNull(GraphDraft draft, Dictionary<int, string> labels)
    {
        if (labels.Count == 0)
            return null;
        if (labels.Count == draft.VertexCount && labels.Values.Distinct(StringComparer.Ordinal).Count() == labels.Count)
            return new VertexLabels(Enumerable.Range(0, labels.Count).Select(vertex => labels[vertex]).ToArray());
        draft.Warnings.Add("some labels are missing or repeated, so the vertices go by their ids");
        return null;
    }

    private int NoteDeclared(int known, int vertex)
    {
        if (vertex < known && !_undeclared.Remove(vertex))
            throw draft.Lines.Error($"node {Describe(vertex)} is declared twice");
        return vertex;
    }

    private int NoteMentioned(int known, int vertex)
    {
        if (vertex == known)
            _undeclared[vertex] = draft.Lines.Number;
        return vertex;
    }

    private VertexLabels ChosenNames(string attribute)
    {
        string flag = $"--names asks for {SafeText.ForMessage(attribute)}";
        if (_labels.Count == 0 && Count > 0)
        {
            string found = _attributes.Count == 0
                ? "no attributes"
                : string.Join(", ", _attributes.Select(SafeText.ForMessage));
            throw draft.Lines.ErrorAt(0, $"{flag}, but the nodes have {found}");
        }

        var names = new NameTable(draft);
        for (int vertex = 0; vertex < Count; vertex++)
        {
            if (!_labels.TryGetValue(vertex, out string? name))
                throw draft.Lines.ErrorAt(0, $"{flag}, but node {Describe(vertex)} has none");
            int first = names.Add(name);
            if (first < vertex)
            {
                throw draft.Lines.ErrorAt(0,
                    $"{flag}, but nodes {Describe(first)} and {Describe(vertex)} share {SafeText.ForMessage(name)}");
            }
        }

        return new VertexLabels(names.ToArray());
    }

    private string Describe(int vertex) => SafeText.ForMessage(_ids[vertex]);
}
