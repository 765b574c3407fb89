namespace DomSet.Formats;

/// <summary>Numbers names in order of first appearance.</summary>
internal sealed class NameTable(GraphDraft draft)
{
    private readonly Dictionary<string, int> _indices = new(StringComparer.Ordinal);
    private long _bytes;

    public List<string> Names { get; } = [];

    /// <summary>The number of a name, or -1.</summary>
    public int Find(string name) => _indices.GetValueOrDefault(name, -1);

    public int Add(string name)
    {
        if (_indices.TryGetValue(name, out int index))
            return index;
        draft.RequireVertices(Names.Count + 1L);
        _bytes += 100 + 2L * name.Length;
        if (Names.Count % 4096 == 0 || name.Length > 4096)
            draft.Options.Graph.Rule.Memory.Require(_bytes, "the vertex names");
        _indices.Add(name, Names.Count);
        Names.Add(name);
        return Names.Count - 1;
    }

    /// <summary>Adds a field's text, without making a string of a name that is known already.</summary>
    public int Add(ReadOnlySpan<byte> field)
    {
        Span<char> letters = stackalloc char[128];
        return field is not [(byte)'"', ..] && System.Text.Ascii.ToUtf16(field, letters, out int length) == System.Buffers.OperationStatus.Done
            && _indices.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters[..length], out int index)
            ? index
            : Add(draft.Lines.Text(field));
    }
}
