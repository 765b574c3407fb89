using System.Text.Json;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>
/// Writes an answer as GeoJSON: each point with its name, whether it is a member, its nearest one, and its own properties.
/// </summary>
internal static class GeoJsonWriter
{
    /// <summary>Degrees come back from the globe within this many decimals, which is a hundredth of a millimetre.</summary>
    private const int Decimals = 10;
    private const int FlushedFromBytes = 1 << 16;

    private static readonly string[] AnswerProperties = ["vertex", "site", "member", "dominator", "distance"];

    public static void Write(Graph graph, PointSpace points, Answer answer, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteString("type", "FeatureCollection");
            if (!points.IsOnGlobe)
                WriteSystem(points.SystemName ?? LocalSystem.NameOf(HasHeights(points), metres: null), json);
            json.WriteStartArray("features");
            for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            {
                json.WriteStartObject();
                json.WriteString("type", "Feature");
                PointProperties? own = graph.Properties?.Invoke(vertex);
                if (own?.Id is { } id)
                    WriteRaw("id", id, json);
                WriteProperties(graph, answer, vertex, own?.Values ?? [], json);
                WriteGeometry(points[vertex], points.IsOnGlobe, json);
                json.WriteEndObject();
                if (json.BytesPending > FlushedFromBytes)
                    json.Flush();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    private static bool HasHeights(PointSpace points) =>
        Enumerable.Range(0, points.VertexCount).Any(vertex => points[vertex].Z != 0);

    private static void WriteSystem(string name, Utf8JsonWriter json)
    {
        json.WriteStartObject("crs");
        json.WriteString("type", "name");
        json.WriteStartObject("properties");
        json.WriteString("name", name);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteProperties(Graph graph, Answer answer, int vertex, List<(string Name, string Json)> own,
        Utf8JsonWriter json)
    {
        json.WriteStartObject("properties");
        json.WritePropertyName("vertex");
        AnswerJson.WriteVertex(graph, vertex, json);
        if (graph.IsCover)
            json.WriteBoolean("site", vertex < graph.CandidateCount);
        json.WriteBoolean("member", answer.IsMember(vertex));
        json.WritePropertyName("dominator");
        if (answer.Dominators[vertex] >= 0)
            AnswerJson.WriteVertex(graph, answer.Dominators[vertex], json);
        else
            json.WriteNullValue();
        if (answer.Distances?[vertex] is { } distance && double.IsFinite(distance))
            json.WriteNumber("distance", distance);
        else
            json.WriteNull("distance");
        WriteOwn(own, json);
        json.WriteEndObject();
    }

    /// <summary>An earlier answer's properties are replaced. A user's own that has one of their names is renamed.</summary>
    private static void WriteOwn(List<(string Name, string Json)> own, Utf8JsonWriter json)
    {
        bool wasAnswer = own.Exists(property => property.Name == "member")
            && own.Exists(property => property.Name == "dominator");
        HashSet<string> taken = [.. AnswerProperties];
        foreach ((string name, string value) in own.Where(property =>
            !(wasAnswer && AnswerProperties.Contains(property.Name))))
        {
            string free = name;
            while (!taken.Add(free))
                free = "input_" + free;
            WriteRaw(free, value, json);
        }
    }

    private static void WriteRaw(string name, string value, Utf8JsonWriter json)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value, skipInputValidation: true);
    }
    private static void WriteGeometry(Point point, bool isOnGlobe, Utf8JsonWriter json)
    {
        json.WriteStartObject("geometry");
        json.WriteString("type", "Point");
        json.WriteStartArray("coordinates");
        json.WriteNumberValue(isOnGlobe ? Math.Round(point.Longitude, Decimals) + 0.0 : point.X);
        json.WriteNumberValue(isOnGlobe ? Math.Round(point.Latitude, Decimals) + 0.0 : point.Y);
        if (!isOnGlobe && point.Z != 0)
            json.WriteNumberValue(point.Z);
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
