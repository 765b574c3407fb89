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
            if (solution.Covered is { } covered)
                json.WriteNumber("covered", covered);
            if (solution.CoveredBound is { } coveredBound)
                json.WriteNumber("coveredBound", coveredBound);
            json.WriteBoolean("optimal", solution.IsOptimal);
            json.WriteString("algorithm", AlgorithmNames.Of(solution.Algorithm));
            addFields?.Invoke(json);
            json.WritePropertyName("vertices");
            WriteVertices(problem.Graph, solution.Vertices, json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>An array of numbers or names, as the graph's file has them.</summary>
    public static void WriteVertices(Graph graph, ReadOnlySpan<int> vertices, Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (int member in vertices)
        {
            if (graph.Labels.IsNumber(member))
                json.WriteNumberValue(graph.Labels.NumberOf(member));
            else
                json.WriteStringValue(graph.GetLabel(member));
        }

        json.WriteEndArray();
    }
}
