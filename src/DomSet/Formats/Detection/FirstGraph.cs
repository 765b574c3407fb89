namespace DomSet.Formats;

/// <summary>
/// Reads the first graph of an input. In an archive or a workbook it passes over notes, partitions and tables of
/// vertices, but never over a graph that is damaged.
/// </summary>
internal sealed class FirstGraph(ReadOptions options)
{
    private GraphFile? _file;
    private GraphFormatException? _refusal;
    private int _entries;
    private int _chosenEntry;
    private bool _areSheets;

    private bool IsSettled => IsConvincing(_file);

    public GraphFile Read(Stream stream, string name)
    {
        foreach (InputEntry entry in Unpacker.Entries(stream, name, options))
        {
            _entries++;
            _areSheets = entry.IsSheet;
            if (!IsSettled)
                Try(entry);
        }

        GraphFile file = _file ?? throw _refusal!;
        if (_entries > 1)
        {
            string holds = _areSheets ? $"the workbook holds {_entries} sheets" : $"the archive holds {_entries} files";
            string which = _chosenEntry == 1 ? "only the first" : "only the first that holds a graph";
            file.Warn($"{holds}, and {which} was read; 'domset compare' takes them all");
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
            _chosenEntry = _entries;
        }
    }
}
