namespace DomSet.Formats;

/// <summary>The bytes of one file, unpacked.</summary>
/// <param name="Stream">Valid until the next entry is asked for.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Length">Known only for a plain file: what an archive claims is no evidence.</param>
/// <param name="Packaging">The layers that were removed, such as ", in tar, in gzip".</param>
internal sealed record InputEntry(Stream Stream, string Name, long? Length, string Packaging);
