using System.Diagnostics;
using System.Diagnostics.Tracing;
using Microsoft.Diagnostics.NETCore.Client;

namespace DomSet.Trace;

/// <summary>Records DomSet's phase events and the runtime's stack samples in a .nettrace file.</summary>
internal static class Collector
{
    public const string PhaseProvider = "DomSet";
    public const string SampleProvider = "Microsoft-DotNETCore-SampleProfiler";

    /// <summary>Returns the program's exit code. Its runtime waits before Main until the session has started, so no event is lost.</summary>
    public static int Launch(string[] command, string path)
    {
        using Process process =
            Process.Start(new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                Environment = { ["DOTNET_DefaultDiagnosticPortSuspend"] = "1" }
            })!;
        try
        {
            Task dropped = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
            var client = new DiagnosticsClient(process.Id);
            using EventPipeSession session = StartWhenReady(client, process);
            client.ResumeRuntime();
            Save(session, path);
            dropped.Wait();
            process.WaitForExit();
            return process.ExitCode;
        }
        finally
        {
            if (!process.HasExited)
                process.Kill();
        }
    }

    public static void Attach(int processId, TimeSpan duration, string path)
    {
        using EventPipeSession session = Start(new DiagnosticsClient(processId));
        Task saving = Task.Run(() => Save(session, path));
        if (Task.WaitAny([saving], duration) < 0)
            session.Stop();
        saving.GetAwaiter().GetResult();
    }

    private static EventPipeSession Start(DiagnosticsClient client) =>
        client.StartEventPipeSession([new EventPipeProvider(PhaseProvider, EventLevel.Informational),
            new EventPipeProvider(SampleProvider, EventLevel.Informational)], requestRundown: true);

    private static EventPipeSession StartWhenReady(DiagnosticsClient client, Process process)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return Start(client);
            }
            catch (ServerNotAvailableException) when (attempt < 1000 && !process.HasExited)
            {
                Thread.Sleep(10);
            }
        }
    }

    private static void Save(EventPipeSession session, string path)
    {
        string partial = path + ".partial";
        try
        {
            using (FileStream stream = File.Create(partial))
                session.EventStream.CopyTo(stream);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
