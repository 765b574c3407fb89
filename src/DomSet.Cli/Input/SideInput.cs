using System.CommandLine;

namespace DomSet.Cli;

/// <summary>Gets what goes with a graph: from the file that an option names, unless the caller has sent it.</summary>
/// <param name="Graph">Whose names the files use.</param>
/// <param name="Parsed">The options.</param>
/// <param name="Options">Those of the reading.</param>
/// <param name="Given">Gives the numbers or vertices of an option that names no file, or else null.</param>
/// <param name="Warn">Gets the doubts.</param>
internal sealed record SideInput(Graph Graph, ParseResult Parsed, ReadOptions Options, Func<Option, Array?> Given,
    Action<string> Warn)
{
    public T? Read<T>(Option<string> option, Func<VertexFiles, Stream, string, T> read)
        where T : class =>
        Parsed.GetValue(option) is { } path ? Given(option) as T ?? ReadFile(path, read) : null;

    public T ReadFile<T>(string path, Func<VertexFiles, Stream, string, T> read) =>
        GraphInput.ReadBeside(Graph, path, Options, read, Warn);
}
