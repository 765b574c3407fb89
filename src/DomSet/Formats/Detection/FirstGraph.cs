namespace DomSet.Formats;

/// <summary>
/// Reads the first graph of an input. In an archive or a workbook it passes over notes, partitions and tables of
/// vertices, but never over a graph that is damaged.
/// </summary>
internal sealed class FirstGraph(ReadOptions options)
{
    private GraphFile? _file;
    private GraphFormatException? _refusal;
    private readonly List<string> _entries = [];
    private int _chosenEntry;
    private bool _areSheets;

    private bool IsSettled => IsConvincing(_file);

    public GraphFile Read(Stream stream, string name)
    {
        foreach (InputEntry entry in Unpacker.Entries(stream, name, options))
        {
            _entries.Add(entry.Name.StartsWith($"{name}:", StringComparison.Ordinal)
                ? entry.Name[(name.Length + 1)..]
                : entry.Name);
            _areSheets = entry.IsSheet;
            if (!IsSettled)
                Try(entry);
        }

        GraphFile file = _file ?? throw _refusal!;
        if (_entries.Count > 1)
        {
            const int MostNamed = 5;
            string holds = _areSheets
                ? $"the workbook holds {_entries.Count} sheets"
                : $"the archive holds {_entries.Count} files";
            string which = _chosenEntry == 1 ? "only the first" : "only the first that holds a graph";
            IEnumerable<string> others = _entries.Where((_, index) => index + 1 != _chosenEntry).Take(MostNamed);
            file.Warn($"{holds}, and {which} was read, not {string.Join(", ", others.Select(Graphs.SafeText.ForMessage))}"
                + $"{(_entries.Count > MostNamed + 1 ? " and more" : "")}; 'domset compare' takes them all");
        }

        return file;
    }

    private static bool IsConvincing(GraphFile? file) =>
        file is { IsDoubtful: false } && (file.Graph.Space is { VertexCount: > 0 } || file.Graph.EdgeCount > 0);

    private void Try(InputEntry entry)
    {
        GraphFile? file = null;
        int graphs = 0;
        try
        {
            foreach (Func<GraphFile> graph in GraphReaders.Read(entry, options))
            {
                file ??= graph();
                graphs++;
            }
        }
        catch (GraphFormatException error) when (error.HoldsNoGraph || _file is not null)
        {
            _refusal ??= error;
            return;
        }

        if (graphs > 1)
            file!.Warn($"the file holds {graphs} graphs, and only the first was read; 'domset compare' takes them all");
        if (_file is null || IsConvincing(file))
        {
            _file = file;
            _chosenEntry = _entries.Count;
        }
    }
}
