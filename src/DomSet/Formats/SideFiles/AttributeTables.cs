using System.Text;
using System.Text.Json;

namespace DomSet.Formats;

/// <summary>
/// Turns the properties of GeoJSON, and the node attributes of a graph, into a table in text, so that one reader serves all
/// the files that go with a graph. Its line n + 1 is feature or node n.
/// </summary>
internal static class AttributeTables
{
    /// <summary>The input itself if it is a table.</summary>
    public static LineReader Of(LineReader lines, ReadOptions options, bool wantsColumn)
    {
        ForeignFormats.RefuseAsTable(lines);
        if (FormatDetector.OfPoints(lines) == GraphFormat.GeoJson)
            return AsTable(ReadFeatures(new JsonInput(lines, options.MaxNesting)), lines, options);
        if (wantsColumn && HasNodes(lines))
            return AsTable(ReadNodes(lines, options), lines, options);
        return lines;
    }

    public static GraphFormat? FormatOf(LineReader lines) =>
        Fields.IsBlank(lines.Unread) ? null : FormatDetector.Announced(lines);

    private static bool HasNodes(LineReader lines) => FormatOf(lines)
        is GraphFormat.Matpower or GraphFormat.GraphML or GraphFormat.Gexf or GraphFormat.Gml
        or GraphFormat.Json or GraphFormat.Dot;

    private static List<Dictionary<string, string>> ReadNodes(LineReader lines, ReadOptions options)
    {
        var plain = new ReadOptions
        {
            Names = options.Names,
            Graph = options.Graph,
            MaxNesting = options.MaxNesting,
            MaxVertices = options.MaxVertices,
            KeepsAttributes = true,
        };
        GraphFile file = GraphReaders.Read(lines.Input with { Stream = lines.Rest() }, plain).Select(read => read()).First();
        return [.. Enumerable.Range(0, file.Graph.VertexCount).Select(vertex =>
        {
            Dictionary<string, string> row = new() { [SideColumn.Names] = file.Graph.GetLabel(vertex) };
            foreach ((string name, string value) in file.Attributes!.GetValueOrDefault(vertex) ?? [])
                row.TryAdd(name, value);
            return row;
        })];
    }

    /// <summary>The shapes do not matter here.</summary>
    private static List<Dictionary<string, string>> ReadFeatures(JsonInput json)
    {
        List<Dictionary<string, string>> rows = [];
        json.Next();
        if (json.Type == JsonTokenType.StartArray)
            ReadList();
        else
            ReadObject();
        json.Next();
        return rows;

        void ReadList()
        {
            foreach (string _ in json.Items())
                ReadObject();
        }

        void ReadObject()
        {
            Dictionary<string, string> row = [];
            string? id = null;
            bool isFeature = false;
            foreach (string name in json.Properties())
            {
                isFeature |= name == "geometry";
                if (name == "features")
                    ReadList();
                else if (name == "properties" && json.Type == JsonTokenType.StartObject)
                    json.ReadValues(row);
                else if (name == "id")
                    id = json.Text;
            }

            if (id is not null)
                row.TryAdd("id", id);
            if (isFeature)
                rows.Add(row);
        }
    }

    private static LineReader AsTable(List<Dictionary<string, string>> rows, LineReader source, ReadOptions options)
    {
        string[] names = [.. rows.SelectMany(row => row.Keys).Distinct()];
        var text = new StringBuilder();
        AppendRow(names);
        foreach (Dictionary<string, string> row in rows)
            AppendRow(names.Select(name => row.GetValueOrDefault(name, "")));
        InputEntry table = source.Input with { Stream = new MemoryStream(Encoding.UTF8.GetBytes($"{text}")), IsSheet = true };
        return new LineReader(table, options.MaxLineLength, encoding: null);

        void AppendRow(IEnumerable<string> cells) => text.AppendJoin('\t', cells.Select(Quoted)).Append('\n');
    }

    private static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
