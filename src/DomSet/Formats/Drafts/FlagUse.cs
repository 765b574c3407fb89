namespace DomSet.Formats;

/// <summary>The options of a reading that not every file has a use for.</summary>
[Flags]
internal enum ReadFlags
{
    None = 0,
    Header = 1,
    Columns = 2,
    Names = 4,
    Transpose = 8,
    Encoding = 16,
    Vertices = 32,
    Metric = 64,
    Sites = 128,
    Rule = 256,
}

/// <summary>No flag is ignored: a reading says which it has used, and each other one that was given is told of.</summary>
internal sealed class FlagUse(ReadOptions options)
{
    private ReadFlags _used;

    public void Note(ReadFlags flags, bool isUsed = true) => _used |= isUsed ? flags : ReadFlags.None;

    public bool Has(ReadFlags flag) => _used.HasFlag(flag);

    /// <summary>The flags that were given in vain.</summary>
    public List<string> Unused()
    {
        List<string> unused = [];
        Check(ReadFlags.Header, options.HasHeader is not null, options.HasHeader == true ? "--header yes" : "--header no");
        Check(ReadFlags.Columns, options.Columns is not null, "--columns");
        Check(ReadFlags.Transpose, options.Transpose, "--transpose");
        Check(ReadFlags.Encoding, options.Encoding is not null, "--encoding");
        Check(ReadFlags.Vertices, options.Vertices is not null, "--vertices");
        Check(ReadFlags.Metric, options.Metric is not null, "--metric");
        Check(ReadFlags.Sites, options.Sites is not null, "--sites");
        Check(ReadFlags.Rule, options.Where is { Count: > 0 }, "--where");
        Check(ReadFlags.Rule, options.Length is not null, "--length");
        return unused;

        void Check(ReadFlags flag, bool isGiven, string name)
        {
            if (isGiven && !Has(flag))
                unused.Add(name);
        }
    }
}
