using System.Text.Json;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>Says how a file was read.</summary>
internal static class FileReport
{
    public static string Summary(GraphFile file)
    {
        Graph graph = file.Graph;
        string counts = graph.IsCover
            ? $"{Counted(graph.CandidateCount, "candidate")}, {graph.VertexCount - graph.CandidateCount} to cover"
            : Counted(graph.VertexCount, "vertex", "vertices");
        (long edges, bool isEstimate) = graph.RoughEdgeCount;
        string counted = Counted(edges, graph.IsCover ? "pair" : graph.IsDirected ? "arc" : "edge");
        if (graph.Neighborhoods is { ArePartial: true })
            counts += $", at least {counted}; not all pairs were compared";
        else if (edges > 0 || file.Centers is null)
            counts += $", {(isEstimate ? "about " : "")}{counted}";
        string dropped =
            $"; dropped {Counted(file.LoopCount, "loop")} and {Counted(file.RepeatedEdgeCount, "repeated edge")}";
        return $"{file.Name}: {file.Description}; {counts}{(file.LoopCount + file.RepeatedEdgeCount > 0 ? dropped : "")}";
    }

    public static void WriteObject(GraphFile file, Utf8JsonWriter json)
    {
        json.WriteStartObject("graph");
        WriteProperties(file, json);
        json.WriteEndObject();
    }

    public static void WriteProperties(GraphFile file, Utf8JsonWriter json)
    {
        json.WriteString("file", file.Name);
        json.WriteString("format", FormatNames.Of(file.Format));
        json.WriteString("description", file.Description);
        json.WriteNumber("vertices", file.Graph.VertexCount);
        json.WriteNumber("edges", file.Graph.RoughEdgeCount.Count);
        if (file.Graph.RoughEdgeCount.IsEstimate)
            json.WriteBoolean("edgesEstimated", true);
        if (file.Graph.IsCover)
            json.WriteNumber("candidates", file.Graph.CandidateCount);
        json.WriteBoolean("directed", file.Graph.IsDirected);
        json.WriteNumber("loops", file.LoopCount);
        json.WriteNumber("repeatedEdges", file.RepeatedEdgeCount);
        json.WriteStartArray("warnings");
        foreach (string warning in file.Warnings)
            json.WriteStringValue(warning);
        json.WriteEndArray();
    }

    public static string Counted(long count, string one, string? many = null) =>
        count.ToString(null, null) + " " + (count == 1 ? one : many ?? one + "s");
}
