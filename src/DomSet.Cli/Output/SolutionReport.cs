using System.Text.Json;
using DomSet.Checking;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>The outcome of a solve, in each form that it can be written in.</summary>
internal sealed record SolutionReport(GraphFile File, Problem Problem, Solution Solution, TimeSpan ReadTime, TimeSpan SolveTime)
{
    /// <summary>Extensions that promise another content than an answer's text.</summary>
    private static readonly string[] ForeignExtensions =
    [
        ".png", ".jpg", ".jpeg", ".gif", ".svg", ".pdf", ".html", ".htm", ".gml", ".gexf", ".xml", ".net", ".paj", ".sif", ".gr",
        ".hgr", ".mtx", ".graph", ".metis", ".col", ".clq", ".edges", ".g6", ".s6", ".tsv", ".xlsx", ".xls", ".ods", ".geojson",
        ".kml", ".shp", ".parquet", ".yaml", ".yml", ".zip", ".tar", ".xz", ".bz2", ".zst", ".7z",
    ];

    private Graph Graph => Problem.Graph;

    public static void WarnOfExtension(string? path, bool json)
    {
        if (path is not null && Array.IndexOf(ForeignExtensions, FormatNames.Extension(path)) >= 0)
        {
            Terminal.Warn($"{path}: this file gets {(json ? "JSON" : "PACE text")}, whatever its extension says; "
                + "the other forms are .csv, .json, .graphml and .dot");
        }
    }

    /// <summary>Writes the answer. If its file fails, the answer goes to standard output, so that the search is not lost.</summary>
    public bool TryWrite(string? path, bool json)
    {
        try
        {
            Write(path, json);
            return true;
        }
        catch (IOException error) when (!OutputFiles.IsStandardOutput(path))
        {
            Terminal.Error($"{error.Message}; the answer goes to standard output instead");
            Write(null, json || FormatNames.Extension(path) == ".json");
            return false;
        }
    }

    /// <summary>A file's extension chooses its form. If that leaves no room for JSON that was asked for, it goes to standard output.</summary>
    private void Write(string? path, bool json)
    {
        string extension = path is null ? "" : FormatNames.Extension(path);
        bool showsGraph = extension is ".csv" or ".graphml" or ".dot" or ".gv";
        if (showsGraph)
            WriteWithGraph(path, extension);
        if (json || extension == ".json")
            WriteJson(showsGraph ? null : path);
        else if (!showsGraph)
            Terminal.Output(path, output => AnswerWriters.WritePace(Graph, Solution.Vertices, output));
    }

    // Numbers are formatted by hand, because interpolating each type of number has to be compiled at start-up.
    public void Summarize()
    {
        string weight = Problem.Weights is null ? "" : ", weight " + Solution.Weight.ToString(null, null);
        string quality = Solution.IsOptimal ? "optimal" : "lower bound " + Solution.LowerBound.ToString(null, null);
        if (!Solution.IsOptimal && Solution.LowerBound > 0)
        {
            double percent = Math.Ceiling(10000 * (Solution.Weight - Solution.LowerBound) / Solution.LowerBound) / 100;
            quality += ", so at most " + percent.ToString(null, null) + "% above the optimum";
        }

        string times = $"read {ReadTime.TotalSeconds.ToString("F3", null)} s, solve {SolveTime.TotalSeconds.ToString("F3", null)} s";
        Terminal.Note(FileReport.Summary(File));
        Terminal.Note($"{Choices.NameOf(Solution.Algorithm)}: size {Solution.Size}{weight}, {quality} ({times})");
    }

    private void WriteWithGraph(string? path, string extension)
    {
        var nearest = new NearestMembers(Problem, Solution.Vertices);
        var answer = new Answer(Solution.Members, [.. Enumerable.Range(0, Graph.VertexCount).Select(vertex => nearest.Of(vertex).First)]);
        Terminal.Output(path, output =>
        {
            if (extension == ".csv")
                AnswerWriters.WriteCsv(Graph, answer, output);
            else if (extension == ".graphml")
                GraphMLWriter.Write(Graph, output, answer);
            else
                AnswerWriters.WriteDot(Graph, answer, output);
        });
    }

    private void WriteJson(string? path) => Terminal.OutputJson(path, json =>
    {
        json.WriteNumber("size", Solution.Size);
        if (Problem.Weights is not null)
            json.WriteNumber("weight", Solution.Weight);
        json.WriteNumber("lowerBound", Solution.LowerBound);
        json.WriteBoolean("optimal", Solution.IsOptimal);
        json.WriteString("algorithm", Choices.NameOf(Solution.Algorithm));
        json.WriteString("instructionSet", Solver.InstructionSet);
        json.WriteStartObject("seconds");
        json.WriteNumber("read", Math.Round(ReadTime.TotalSeconds, 6));
        json.WriteNumber("solve", Math.Round(SolveTime.TotalSeconds, 6));
        json.WriteEndObject();
        json.WriteStartObject("graph");
        FileReport.WriteProperties(File, json);
        json.WriteEndObject();
        WriteVertices(json);
    });

    private void WriteVertices(Utf8JsonWriter json)
    {
        json.WriteStartArray("vertices");
        foreach (int member in Solution.Vertices)
        {
            if (Graph.Labels.IsNumber(member))
                json.WriteNumberValue(Graph.Labels.NumberOf(member));
            else
                json.WriteStringValue(Graph.GetLabel(member));
        }

        json.WriteEndArray();
    }
}
