namespace DomSet.Formats;

/// <summary>The bytes of one file, unpacked.</summary>
/// <param name="Stream">Valid until the next entry is asked for.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Length">Known only for a plain file: what an archive claims is no evidence.</param>
/// <param name="Packaging">The layers that were removed, such as ", in tar, in gzip".</param>
internal sealed record InputEntry(Stream Stream, string Name, long? Length, string Packaging)
{
    /// <summary>Whether the bytes are a workbook's sheet, which the tool has written out as a table.</summary>
    public bool IsSheet { get; init; }

    /// <summary>Whether the name has this extension, before any of compression. It only ever breaks a tie.</summary>
    public bool IsNamed(string extension)
    {
        ReadOnlySpan<char> name = Name;
        while (Path.GetExtension(name) is ".gz" or ".xz" or ".bz2" or ".zst")
            name = name[..name.LastIndexOf('.')];
        return name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
    }
}
