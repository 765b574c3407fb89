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
            WriteMeasures(problem, solution, json);
            addFields?.Invoke(json);
            if (solution.Unreached is { } unreached)
            {
                json.WritePropertyName("unreached");
                WriteVertices(problem.Graph, [.. unreached], json);
            }

            json.WritePropertyName("vertices");
            WriteVertices(problem.Graph, solution.Vertices, json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>The fields that name no vertex.</summary>
    public static void WriteMeasures(Problem problem, Solution solution, Utf8JsonWriter json)
    {
        json.WriteNumber("size", solution.Size);
        if (problem.Weights is not null)
            json.WriteNumber("weight", solution.Weight);
        json.WriteNumber("lowerBound", solution.LowerBound);
        if (solution.UpperBound is { } upperBound)
            json.WriteNumber("upperBound", upperBound);
        if (solution.Covered is { } covered)
            json.WriteNumber("covered", covered);
        if (solution.CoveredBound is { } coveredBound)
            json.WriteNumber("coveredBound", coveredBound);
        if (solution is { Radius: { } radius, RadiusBound: { } radiusBound })
        {
            json.WriteNumber("radius", radius);
            json.WriteNumber("radiusBound", radiusBound);
        }

        json.WriteBoolean("optimal", solution.IsOptimal);
        json.WriteString("algorithm", AlgorithmNames.Of(solution.Algorithm));
        WriteGroups(solution.Groups, json);
        if (solution.Loads is not { } loads)
            return;
        json.WriteStartArray("loads");
        foreach (double load in loads)
            json.WriteNumberValue(load);
        json.WriteEndArray();
    }

    public static void WriteGroups(IReadOnlyList<GroupResult>? groups, Utf8JsonWriter json)
    {
        if (groups is null)
            return;
        json.WriteStartArray("groups");
        foreach (GroupResult group in groups)
        {
            json.WriteStartObject();
            json.WriteString("name", group.Name);
            json.WriteNumber("members", group.Members);
            json.WriteNumber("covered", group.Covered);
            json.WriteNumber("demand", group.Demand);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
    /// <summary>An array of numbers or names, as the graph's file has them.</summary>
    public static void WriteVertices(Graph graph, ReadOnlySpan<int> vertices, Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (int vertex in vertices)
            WriteVertex(graph, vertex, json);
        json.WriteEndArray();
    }

    public static void WriteVertex(Graph graph, int vertex, Utf8JsonWriter json)
    {
        if (graph.Labels.IsNumber(vertex))
            json.WriteNumberValue(graph.Labels.NumberOf(vertex));
        else
            json.WriteStringValue(graph.GetLabel(vertex));
    }
}
