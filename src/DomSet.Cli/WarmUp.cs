using System.Text.Json;
using DomSet.Diagnostics;

namespace DomSet.Cli;

/// <summary>
/// On a small graph, loading the engine takes longer than running it. A second core does that loading, by solving a
/// tiny graph, while the first parses the arguments.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1
            && !Array.Exists(args, argument => argument.StartsWith("--threads", StringComparison.Ordinal)))
        {
            bool printsJson = Array.IndexOf(args, "--json") >= 0;
            new Thread(() => Run(printsJson)) { IsBackground = true, Name = "DomSet warm-up" }.Start();
        }
    }

    private static void Run(bool json)
    {
        // A trace should show the user's graph alone.
        if (DomSetEventSource.Log.IsEnabled())
            return;
        Solver.Solve(Graph.Read(new MemoryStream("p ds 7 6\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n"u8.ToArray()),
            new ReadOptions { BlockSize = 1024 }));
        _ = Console.Out;
        if (json)
            LoadJson();
    }

    private static void LoadJson()
    {
        using var json = new Utf8JsonWriter(Stream.Null);
        json.WriteStartObject();
        json.WriteString("instructionSet", Solver.InstructionSet);
    }
}
