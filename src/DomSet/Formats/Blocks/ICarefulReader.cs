namespace DomSet.Formats;

/// <summary>
/// The line-by-line path of a format. It defines what a line means; a block parser only hurries the plain ones.
/// </summary>
internal interface ICarefulReader
{
    /// <summary>False, from then on, once plain lines no longer mean what the block parser takes them for.</summary>
    bool AcceptsPlainLines { get; }

    void ReadLine(ReadOnlySpan<byte> line);
}
