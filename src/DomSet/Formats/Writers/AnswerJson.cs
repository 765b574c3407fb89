using System.Text.Json;

namespace DomSet.Formats;

/// <summary>Writes an answer as one JSON object.</summary>
internal static class AnswerJson
{
    /// <summary>The tool adds its own fields before the vertices.</summary>
    public static void Write(Problem problem, Solution solution, Stream stream, Action<Utf8JsonWriter>? addFields = null)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteNumber("size", solution.Size);
            if (problem.Weights is not null)
                json.WriteNumber("weight", solution.Weight);
            json.WriteNumber("lowerBound", solution.LowerBound);
            json.WriteBoolean("optimal", solution.IsOptimal);
            json.WriteString("algorithm", AlgorithmNames.Of(solution.Algorithm));
            addFields?.Invoke(json);
            WriteVertices(problem.Graph, solution, json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    private static void WriteVertices(Graph graph, Solution solution, Utf8JsonWriter json)
    {
        json.WriteStartArray("vertices");
        foreach (int member in solution.Vertices)
        {
            if (graph.Labels.IsNumber(member))
                json.WriteNumberValue(graph.Labels.NumberOf(member));
            else
                json.WriteStringValue(graph.GetLabel(member));
        }

        json.WriteEndArray();
    }
}
