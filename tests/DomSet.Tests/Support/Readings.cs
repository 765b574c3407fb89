using System.Text;

namespace DomSet.Tests;

/// <summary>Compares a reading by blocks with one line by line.</summary>
internal static class Readings
{
    /// <summary>Returns whether the bytes are a graph.</summary>
    public static bool AssertSame(byte[] bytes, ReadOptions options)
    {
        string careful = Outcome(bytes, options with { BlockSize = 0 });
        Assert.Equal(careful, Outcome(bytes, options));
        return !careful.StartsWith("error", StringComparison.Ordinal);
    }

    private static string Outcome(byte[] bytes, ReadOptions options)
    {
        try
        {
            GraphFile file = GraphFile.Read(new MemoryStream(bytes), options);
            using var written = new MemoryStream();
            file.Graph.Write(written, file.Graph.VertexCount > 1000 ? GraphFormat.EdgeList : GraphFormat.GraphML);
            string graph = Encoding.UTF8.GetString(written.ToArray());
            return $"{file.LoopCount} {file.RepeatedEdgeCount} {string.Join('|', file.Warnings)} {graph}";
        }
        catch (GraphFormatException error)
        {
            // The XML reader also names a column, which differs where a marker stands for a run.
            return $"error {error.Line} {error.Reason.Split("position")[0]}";
        }
    }
}
