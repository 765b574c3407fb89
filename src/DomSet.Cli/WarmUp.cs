using System.Text;
using System.Text.Json;
using DomSet.Diagnostics;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>
/// On a small graph, loading the engine takes longer than running it. A second core does that loading, by solving a
/// tiny graph, while the first parses the arguments.
/// </summary>
internal static class WarmUp
{
    private const long LargeBytes = 10 << 20;
    private const int DenseFromEdgesPerVertex = 100;
    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1
            && !Array.Exists(args, argument => argument.StartsWith("--threads", StringComparison.Ordinal)))
        {
            new Thread(() => Run(args)) { IsBackground = true, Name = "DomSet warm-up" }.Start();
        }
    }

    private static void Run(string[] args)
    {
        // A trace should show the user's graph alone.
        if (DomSetEventSource.Log.IsEnabled())
            return;
        var problem = new Problem(Array.Exists(args, IsLargeAndDense) ? ReadDense() : ReadPath());
        Solver.Solve(problem).Write(problem, Stream.Null, GraphFormat.Pace);
        _ = Console.Out;

        // The first thread is by now finding out what its table is, and needs the table of names after that.
        if (!Array.Exists(args, argument => argument.EndsWith(".gr", StringComparison.Ordinal)))
            Graph.Read(new MemoryStream("an be co\nbe co\n"u8.ToArray()), new() { Format = GraphFormat.AdjacencyList });
        if (Array.IndexOf(args, "--json") >= 0)
            LoadJson();
    }

    /// <summary>By the header of a PACE or DIMACS file. A pipe has no length, and is left unread.</summary>
    private static bool IsLargeAndDense(string path)
    {
        try
        {
            if (!File.Exists(path) || new FileInfo(path).Length < LargeBytes)
                return false;
            using FileStream file = InputFile.Open(path);
            byte[] head = new byte[64];
            return Encoding.UTF8.GetString(head, 0, file.Read(head)).Split(' ', '\n') is ["p", _, var vertices, var edges, ..]
                && Cells.Count(edges.TrimEnd()) / DenseFromEdgesPerVertex > Cells.Count(vertices);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static Graph ReadPath() =>
        Graph.Read(new MemoryStream("p ds 7 6\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n"u8.ToArray()));

    /// <summary>Vector code is compiled for the processor at hand, and this graph needs all that a dense one does.</summary>
    private static Graph ReadDense()
    {
        const int Vertices = 200;
        var text = new StringBuilder($"p ds {Vertices} {2 * (Vertices - 2)}\n");
        for (int edge = 0; edge < 2 * (Vertices - 2); edge++)
            text.Append(1 + edge / (Vertices - 2)).Append(' ').Append(3 + edge % (Vertices - 2)).Append('\n');
        var options = new ReadOptions
        {
            SmallInputBytes = 0,
            Threads = 1,
            Graph = new GraphOptions { Representation = GraphRepresentation.BitMatrix },
        };
        return Graph.Read(new MemoryStream(Encoding.UTF8.GetBytes(text.ToString())), options);
    }

    private static void LoadJson()
    {
        using var json = new Utf8JsonWriter(Stream.Null);
        json.WriteStartObject();
        json.WriteString("instructionSet", Solver.InstructionSet);
    }
}
