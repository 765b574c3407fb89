using System.Text;
using DomSet.Bits;

namespace DomSet.Formats;

/// <summary>
/// Writes graphs in the line-based formats. Those that number their vertices count from 1, in index order.
/// </summary>
internal static class GraphWriters
{
    // The first lines of the formats that have no header of their own. The detector knows them, so that no graph or name
    // can make a file that we wrote look like another format.
    private const string EdgeListOpening = "# source\ttarget";
    private const string CsvOpening = "Source,Target";
    private const string MetisOpening = "% METIS";

    /// <summary>The format of a file of ours that has this first line, or null.</summary>
    public static GraphFormat? FormatOpenedBy(ReadOnlySpan<byte> line)
    {
        if (Ascii.Equals(line, EdgeListOpening) || Ascii.Equals(line, CsvOpening))
            return GraphFormat.EdgeList;
        return Ascii.Equals(line, MetisOpening) ? GraphFormat.Metis : null;
    }

    public static bool KeepsNames(GraphFormat format) =>
        format is GraphFormat.EdgeList or GraphFormat.Csv or GraphFormat.GraphML;

    public static void Write(Graph graph, GraphFormat format, TextOutput output)
    {
        if (graph.IsCover)
        {
            throw new NotSupportedException("A set cover cannot be written as a graph: "
                + "it would be read back as another problem.");
        }

        long vertices = graph.VertexCount, edges = graph.EdgeCount;
        switch (format)
        {
            case GraphFormat.Pace:
                output.Write("p ds ").Write(vertices).Write(' ').Write(edges).Write('\n');
                WriteNumberedEdges(graph, output, prefix: "");
                break;
            case GraphFormat.Dimacs:
                output.Write("p edge ").Write(vertices).Write(' ').Write(edges).Write('\n');
                WriteNumberedEdges(graph, output, prefix: "e ");
                break;
            case GraphFormat.MatrixMarket:
                output.Write($"%%MatrixMarket matrix coordinate pattern {(graph.IsDirected ? "general" : "symmetric")}\n")
                    .Write(vertices).Write(' ').Write(vertices).Write(' ').Write(edges).Write('\n');
                WriteNumberedEdges(graph, output, prefix: "", isReversed: !graph.IsDirected);
                break;
            case GraphFormat.EdgeList:
                WriteNamedEdges(graph, output.Write(EdgeListOpening).Write('\n'), '\t', Escaping.ForEdgeList);
                break;
            case GraphFormat.Csv:
                WriteNamedEdges(graph, output.Write(CsvOpening).Write('\n'), ',', Escaping.ForCsv);
                break;
            case GraphFormat.Metis:
                WriteMetis(graph, output);
                break;
            case GraphFormat.Matrix:
                WriteMatrix(graph, output);
                break;
            case GraphFormat.GraphML:
                GraphMLWriter.Write(graph, output);
                break;
            default:
                throw new NotSupportedException(
                    $"The format {(Enum.IsDefined(format) ? FormatNames.Of(format) : format)} cannot be written: "
                        + "use pace, dimacs, edgelist, csv, mtx, metis, matrix or graphml.");
        }
    }

    /// <summary>Visits each arc, or each edge once with its lower end first.</summary>
    private static void WriteNumberedEdges(Graph graph, TextOutput output, string prefix, bool isReversed = false)
    {
        foreach ((int from, int to) in graph.GetEdges())
        {
            if (prefix.Length > 0)
                output.Write(prefix);
            output.Write((isReversed ? to : from) + 1L).Write(' ').Write((isReversed ? from : to) + 1L).Write('\n');
        }
    }

    /// <summary>An isolated vertex is written as a loop, the one form that every reader of edge lists keeps.</summary>
    private static void WriteNamedEdges(Graph graph, TextOutput output, char delimiter, Func<string, string> escape)
    {
        ulong[] linked = Bitset.Create(graph.VertexCount);
        foreach ((int from, int to) in graph.GetEdges())
            WriteEdge(from, to);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (!Bitset.Contains(linked, vertex))
                WriteEdge(vertex, vertex);
        }

        void WriteEdge(int from, int to)
        {
            Bitset.Add(linked, from);
            Bitset.Add(linked, to);
            output.WriteName(graph, from, escape).Write(delimiter).WriteName(graph, to, escape).Write('\n');
        }
    }

    private static void WriteMetis(Graph graph, TextOutput output)
    {
        if (graph.IsDirected)
            throw new NotSupportedException("METIS cannot hold a directed graph.");
        output.Write(MetisOpening).Write('\n').Write(graph.VertexCount).Write(' ').Write(graph.EdgeCount).Write('\n');
        int[] buffer = graph.Adjacency.NewBuffer();
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            ReadOnlySpan<int> neighbors = graph.Adjacency.List(vertex, buffer);
            for (int index = 0; index < neighbors.Length; index++)
                (index > 0 ? output.Write(' ') : output).Write(neighbors[index] + 1L);
            output.Write('\n');
        }
    }

    private static void WriteMatrix(Graph graph, TextOutput output)
    {
        output.Write(graph.VertexCount).Write('\n').Write(graph.EdgeCount).Write('\n');
        ulong[] row = Bitset.Create(graph.VertexCount);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Array.Clear(row);
            graph.Adjacency.Mark(vertex, row);
            for (int column = 0; column < graph.VertexCount; column++)
                output.Write((char)('0' + Bitset.Bit(row, column))).Write(column + 1 < graph.VertexCount ? ' ' : '\n');
        }
    }
}
