using DomSet.Graphs;

namespace DomSet.Formats;

// The vertices once all names are known.
internal sealed partial class GraphDraft
{
    /// <summary>Adds the vertices that only --vertices names, after all others.</summary>
    private VertexLabels WithListedVertices(VertexLabels labels)
    {
        if (Options.VertexReader is not { } read)
            return labels;
        Flags.Note(ReadFlags.Vertices);
        HashSet<int> listed = [];
        List<string> names = [.. Indices.Range(0, labels.Count).Select(vertex => labels[vertex])];
        foreach (string name in read(name => labels.Find(name) >= 0, Warnings).Distinct())
        {
            int vertex = labels.Find(name);
            listed.Add(vertex < 0 ? names.Count : vertex);
            AddElement(vertex < 0 ? names.Count : vertex);
            if (vertex < 0)
                names.Add(name);
        }

        int[] unlisted = [.. (_sides?.ListElements() ?? Indices.Range(0, names.Count)).Except(listed)];
        if (unlisted.Length > 0)
        {
            Warnings.Add($"vertices that --vertices lacks were kept: {unlisted.Length}, "
                + $"the first being {SafeText.ForMessage(names[unlisted[0]])}");
        }

        RequireVertices(VertexCount = names.Count);
        return InUsualOrder(new VertexLabels([.. names]));
    }

    /// <summary>
    /// Renumbers the vertices by their names' values, if all are whole numbers. Otherwise it returns the same.
    /// </summary>
    public VertexLabels InUsualOrder(VertexLabels labels)
    {
        int[] asListed = [.. Indices.Range(0, labels.Count)];
        int[] order = labels.InUsualOrder(asListed);
        if (order == asListed)
            return labels;
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        Renumber(order.Length, vertex => places[vertex]);
        return labels.Select(order);
    }
}
