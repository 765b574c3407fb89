namespace DomSet.Formats;

/// <summary>Knows what people call the two ends of an edge.</summary>
internal static class ColumnNames
{
    private static readonly (string From, string To)[] Pairs =
    [
        ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "trg"),
            ("src", "tgt"), ("source", "destination"), ("source", "dest"),
        ("origin", "destination"), ("start", "end"), ("tail", "head"), ("head", "tail"), ("parent", "child"), ("sender", "receiver"),
        ("1", "2"), ("a", "b"), ("u", "v"), ("i", "j"),
    ];

    /// <summary>The columns of the two ends if these cells are a header that we know; otherwise null.</summary>
    public static (int From, int To)? FindEnds(string[] cells)
    {
        if (cells.Length > 200)
            return null;
        (string Core, bool Qualified)[] names = [.. cells.Select(Simplify)];
        foreach ((string from, string to) in Pairs)
        {
            // "a b" is an edge, but "node_a node_b" is a header.
            int first = Array.FindIndex(names, name => name.Core == from && (name.Qualified || from.Length > 1));
            int second = Array.FindIndex(names, name => name.Core == to && (name.Qualified || to.Length > 1));
            if (first >= 0 && second >= 0)
                return (first, second);
        }

        return null;
    }

    private static (string Core, bool Qualified) Simplify(string cell)
    {
        string plain = string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant(), core = plain;
        foreach (string filler in (ReadOnlySpan<string>)["node", "vertex", "id", "name"])
            core = core.Replace(filler, "", StringComparison.Ordinal);
        return (core, core != plain);
    }
}
