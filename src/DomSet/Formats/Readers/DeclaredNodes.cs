using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>The nodes of a GML or GraphML graph, which edges may mention before they are declared.</summary>
internal sealed class DeclaredNodes(GraphDraft draft)
{
    private readonly NameTable _ids = new(draft);
    private readonly Dictionary<int, long> _undeclared = [];

    public int Declare(string id)
    {
        int known = _ids.Names.Count, vertex = _ids.Add(id);
        return vertex == known || _undeclared.Remove(vertex) ? vertex : throw draft.Lines.Error($"node {SafeText.ForMessage(id)} is declared twice");
    }

    public int Mention(string id)
    {
        int known = _ids.Names.Count, vertex = _ids.Add(id);
        if (vertex == known)
            _undeclared[vertex] = draft.Lines.Number;
        return vertex;
    }

    /// <summary>The labels if each vertex has its own, since only then do they name it; otherwise null.</summary>
    public static VertexLabels? FromLabels(GraphDraft draft, Dictionary<int, string> labels)
    {
        if (labels.Count == 0)
            return null;
        if (labels.Count == draft.VertexCount && labels.Values.Distinct(StringComparer.Ordinal).Count() == labels.Count)
            return new VertexLabels(Enumerable.Range(0, labels.Count).Select(vertex => labels[vertex]).ToArray());
        draft.Warnings.Add("some labels are missing or repeated, so the vertices go by their ids");
        return null;
    }

    public VertexLabels Finish()
    {
        foreach ((int vertex, long line) in _undeclared.OrderBy(entry => entry.Value))
            throw draft.Lines.ErrorAt(line, $"an edge names node {SafeText.ForMessage(_ids.Names[vertex])}, which is never declared");
        draft.ListedVertices = draft.VertexCount = _ids.Names.Count;
        return new VertexLabels(_ids.Names.ToArray());
    }
}
