using System.Text.Json;
using System.Text.RegularExpressions;
using DomSet.Cli;
using DomSet.Graphs;

namespace DomSet.Tests;

/// <summary>
/// Reads the files of tests/interop/write_graphs.py as the command would. Each must come back as its graph, or with a
/// message that names the flag that settles it. Files that tell what they are must seldom get a message.
/// </summary>
internal static class RoundTrip
{
    private const double MostWarned = 0.02;

    private enum Outcome
    {
        Right,
        RightWithWarning,
        WrongWithFlag,
        Misread,
    }

    public static bool Check(string folder, bool listsAll)
    {
        Wording.KeepsFlags = true;
        JsonElement[] files = [.. JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "index.json"))).EnumerateArray()];
        var results = files.AsParallel().AsOrdered().Select(wanted => Read(folder, wanted)).ToList();
        foreach (var result in results.Where(result => result.Outcome >= (listsAll ? Outcome.RightWithWarning : Outcome.Misread)))
            Console.WriteLine($"{result.Outcome} {result.Name}: {result.Message}");
        foreach (Outcome outcome in Enum.GetValues<Outcome>())
            Console.WriteLine($"{outcome}: {results.Count(result => result.Outcome == outcome)}");

        var telling = results.Where((_, index) => files[index].GetProperty("tells").GetBoolean()).ToList();
        int warned = telling.Count(result => result.Outcome != Outcome.Right);
        Console.WriteLine($"{warned} of the {telling.Count} files with a header or a telling extension got a message");
        return telling.Count > 0 && warned <= MostWarned * telling.Count
            && !results.Exists(result => result.Outcome == Outcome.Misread);
    }

    private static (Outcome Outcome, string Name, string Message) Read(string folder, JsonElement wanted)
    {
        string name = wanted.GetProperty("file").GetString();
        bool isRight = false;
        string message;
        try
        {
            GraphFile file = GraphFile.Read(Path.Combine(folder, name), new ReadOptions { SheetReader = Workbooks.Sheets });
            isRight = IsSame(file.Graph, wanted);
            message = string.Join(" | ", file.Warnings);
        }
        catch (GraphFormatException error)
        {
            message = error.Reason;
        }

        bool namesFlag = Regex.IsMatch(message, "--(header|columns|format|cover|radius)");
        Outcome outcome = isRight ? (message == "" ? Outcome.Right : Outcome.RightWithWarning)
            : namesFlag ? Outcome.WrongWithFlag : Outcome.Misread;
        return (outcome, name, message);
    }

    private static bool IsSame(Graph graph, JsonElement wanted)
    {
        Dictionary<string, int> vertices = Enumerable.Range(0, graph.VertexCount).ToDictionary(graph.GetLabel);
        JsonElement edges = wanted.GetProperty("edges");
        return wanted.GetProperty("vertices").EnumerateArray().Select(name => name.GetString()).ToHashSet()
            .SetEquals(vertices.Keys)
            && graph.EdgeCount == edges.GetArrayLength()
            && edges.EnumerateArray().All(edge => graph.HasEdge(vertices[edge[0].GetString()], vertices[edge[1].GetString()]));
    }
}
