using System.Text.Json;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>Prints comparisons as the paper's three tables, as CSV or as JSON.</summary>
internal sealed class ComparisonReport(List<Comparison> rows, List<(string File, string Message)> errors)
{
    private static readonly int[] Purifiers = [2, 3, 4, 5];

    public void WriteTables(string? path)
    {
        (string Title, string[][] Cells)[] tables =
        [
            ("Table 1: sizes, and reduction from PP0", [
                ["graph", "vertices", "edges", "Greedy", "PP0", "PP1", "%", "PP2", "%", "PP3", "%", "PP4", "%"],
                .. rows.Select(row =>
                    (string[])[Terminal.Harmless(row.Name), $"{row.Vertices}", $"{row.Edges}", $"{row.Sizes[0]}",
                        $"{row.Sizes[1]}", .. Purifiers.SelectMany(stage =>
                            (string[])[$"{row.Sizes[stage]}", $"{row.Reduction(stage):F2}"])])]),
            ("Table 2: average reduction from PP0, in %",
                [["PP1", "PP2", "PP3", "PP4"], [.. Purifiers.Select(stage => $"{Average(stage):F2}")]]),
            ("Table 3: bounds, and times in ms\n(U as printed in the paper lacks a term, and is not a valid bound)", [
                ["graph", "optimum", "lower", "best PP", "ratio", "U", "U as printed", "Greedy", "PP0", "PP1", "PP2",
                    "PP3", "PP4"],
                .. rows.Select(row =>
                    (string[])[Terminal.Harmless(row.Name), $"{row.Optimum?.ToString(null, null) ?? "?"}",
                        $"{row.LowerBound}", $"{row.Sizes[2..].Min()}", $"{row.Ratio:F2}", $"{row.UpperBound}",
                        $"{row.UpperBoundAsPrinted}", .. row.Seconds.Select(seconds => $"{1000 * seconds:F2}")])]),
        ];
        Terminal.Output(path, output => Array.ForEach(tables, table => TextTable.Write(table.Title, table.Cells, output)));
    }

    public void WriteCsv(string? path) => Terminal.Output(path, output =>
    {
        string[] stages = Comparison.Stages;
        WriteRow([
            "file", "vertices", "edges", .. stages, .. Purifiers.Select(stage => stages[stage] + "Reduction"),
            "optimum", "lowerBound", "upperBound", "upperBoundAsPrinted", "ratio",
            .. stages.Select(stage => stage + "Seconds"), .. stages[2..5].Select(stage => stage + "RemovedBySweep")]);
        foreach (Comparison row in rows)
        {
            WriteRow([
                Escaping.ForCsv(row.Name), row.Vertices, row.Edges, .. row.Sizes,
                    .. Purifiers.Select(stage => Math.Round(row.Reduction(stage), 4)), row.Optimum, row.LowerBound,
                    row.UpperBound,
                row.UpperBoundAsPrinted, Math.Round(row.Ratio, 4), .. row.Seconds.Select(seconds => $"{seconds:F6}"),
                    .. row.RemovedBySweep[2..5]]);
        }

        void WriteRow(object?[] cells) => output.Write(string.Join(',', cells)).Write('\n');
    });

    public void WriteJson(string? path) => Terminal.OutputJson(path, json =>
    {
        json.WriteStartArray("graphs");
        rows.ForEach(row => WriteJson(row, json));
        json.WriteEndArray();
        json.WriteStartObject("averageReduction");
        Array.ForEach(Purifiers, stage => json.WriteNumber(Comparison.Stages[stage], Average(stage)));
        json.WriteEndObject();
        json.WriteStartArray("errors");
        foreach ((string file, string message) in errors)
        {
            json.WriteStartObject();
            json.WriteString("file", file);
            json.WriteString("message", message);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    private static void WriteJson(Comparison row, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("file", row.Name);
        json.WriteNumber("vertices", row.Vertices);
        json.WriteNumber("edges", row.Edges);
        for (int stage = 0; stage < Comparison.Stages.Length; stage++)
        {
            json.WriteStartObject(Comparison.Stages[stage]);
            json.WriteNumber("size", row.Sizes[stage]);
            json.WriteNumber("seconds", row.Seconds[stage]);
            if (Purifiers.Contains(stage))
            {
                json.WriteNumber("reduction", row.Reduction(stage));
                json.WriteNumber("removedByProcedure", row.RemovedByProcedure[stage]);
                json.WriteNumber("removedBySweep", row.RemovedBySweep[stage]);
            }

            json.WriteEndObject();
        }

        if (row.Optimum is { } optimum)
            json.WriteNumber("optimum", optimum);
        else
            json.WriteNull("optimum");
        json.WriteNumber("lowerBound", row.LowerBound);
        json.WriteNumber("upperBound", row.UpperBound);
        json.WriteNumber("upperBoundAsPrinted", row.UpperBoundAsPrinted);
        json.WriteNumber("ratio", row.Ratio);
        json.WriteEndObject();
    }

    private double Average(int stage) => rows.Count == 0 ? 0 : rows.Average(row => row.Reduction(stage));
}
