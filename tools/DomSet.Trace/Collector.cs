using System.Diagnostics;
using System.Diagnostics.Tracing;
using System.Text;
using Microsoft.Diagnostics.NETCore.Client;

namespace DomSet.Trace;

/// <summary>Records DomSet's phase events and the runtime's stack samples in a .nettrace file.</summary>
internal static class Collector
{
    public const string PhaseProvider = "DomSet";
    public const string SampleProvider = "Microsoft-DotNETCore-SampleProfiler";

    /// <summary>
    /// Returns the program's exit code. Every .NET process that the command starts traces itself from its first instruction,
    /// so it may be a launcher such as "dotnet run" or a script. The trace that is kept is that of the one that used DomSet.
    /// </summary>
    public static int Launch(string[] command, string path)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("domset-trace-");
        try
        {
            using Process process = Process.Start(Traced(command, folder))!;
            _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
            process.WaitForExit();
            FileInfo[] traces = [.. folder.GetFiles().OrderByDescending(trace => trace.Length)];
            FileInfo kept = Array.Find(traces, HasPhases)
                ?? Array.Find(traces, trace => trace.Name == $"{process.Id}.nettrace")
                ?? throw new IOException($"'{command[0]}' started no .NET program that can be traced");
            using FileStream source = kept.OpenRead();
            Save(source, path);
            return process.ExitCode;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static void Attach(int processId, TimeSpan duration, string path)
    {
        using EventPipeSession session = Start(new DiagnosticsClient(processId));
        Task saving = Task.Run(() => Save(session.EventStream, path));
        if (Task.WaitAny([saving], duration) < 0)
            session.Stop();
        saving.GetAwaiter().GetResult();
    }

    private static EventPipeSession Start(DiagnosticsClient client) =>
        client.StartEventPipeSession([new EventPipeProvider(PhaseProvider, EventLevel.Informational),
            new EventPipeProvider(SampleProvider, EventLevel.Informational)], requestRundown: true);

    /// <summary>A build server would outlive the command, and go on tracing itself.</summary>
    private static ProcessStartInfo Traced(string[] command, DirectoryInfo folder) => new(command[0], command[1..])
    {
        RedirectStandardOutput = true,
        Environment =
        {
            ["DOTNET_EnableEventPipe"] = "1",
            ["DOTNET_EventPipeOutputStreaming"] = "1",
            ["DOTNET_EventPipeOutputPath"] = Path.Combine(folder.FullName, "{pid}.nettrace"),
            ["DOTNET_EventPipeConfig"] = $"{PhaseProvider}:0:4,{SampleProvider}:0:4",
            ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
            ["MSBUILDDISABLENODEREUSE"] = "1",
            ["UseSharedCompilation"] = "false",
        },
    };

    /// <summary>A trace names an event, in UTF-16, only if it holds one.</summary>
    private static bool HasPhases(FileInfo trace)
    {
        byte[] name = Encoding.Unicode.GetBytes(PhaseProvider + "\0\u0001\0PhaseStart");
        byte[] block = new byte[1 << 20];
        using FileStream stream = trace.OpenRead();
        while (true)
        {
            int length = stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
            bool isFound = block.AsSpan(0, length).IndexOf(name) >= 0;
            if (isFound || length < block.Length)
                return isFound;
            stream.Position -= name.Length;
        }
    }

    private static void Save(Stream trace, string path)
    {
        string partial = path + ".partial";
        try
        {
            using (FileStream stream = File.Create(partial))
                trace.CopyTo(stream);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
