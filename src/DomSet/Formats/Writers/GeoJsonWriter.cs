using System.Text.Json;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>Writes an answer as GeoJSON: each point with its name, whether it is a member, and its nearest one.</summary>
internal static class GeoJsonWriter
{
    /// <summary>Degrees come back from the globe within this many decimals, which is a hundredth of a millimetre.</summary>
    private const int Decimals = 10;
    private const int FlushedFromBytes = 1 << 16;

    public static void Write(Graph graph, PointSpace points, Answer answer, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteString("type", "FeatureCollection");
            if (points.SystemName is { } system)
                WriteSystem(system, json);
            json.WriteStartArray("features");
            for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            {
                json.WriteStartObject();
                json.WriteString("type", "Feature");
                WriteProperties(graph, answer, vertex, json);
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

    private static void WriteSystem(string name, Utf8JsonWriter json)
    {
        json.WriteStartObject("crs");
        json.WriteString("type", "name");
        json.WriteStartObject("properties");
        json.WriteString("name", name);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteProperties(Graph graph, Answer answer, int vertex, Utf8JsonWriter json)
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
        json.WriteEndObject();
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
