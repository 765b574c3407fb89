namespace DomSet.Formats;

/// <summary>A file and perhaps one of its columns, as in homes.csv#people.</summary>
internal sealed record ColumnPath(string Path, string? Column)
{
    /// <summary>A file of the whole name goes first. Both a file's name and a column's may hold the sign.</summary>
    public static ColumnPath Of(string text)
    {
        if (!text.Contains('#') || File.Exists(text))
            return new ColumnPath(text, null);
        int mark = text.LastIndexOf('#');
        for (int place = mark; place > 0; place = text.LastIndexOf('#', place - 1))
        {
            if (text[..place] == "-" || File.Exists(text[..place]))
                return new ColumnPath(text[..place], text[(place + 1)..]);
        }

        return new ColumnPath(mark > 0 ? text[..mark] : text, null);
    }
}
