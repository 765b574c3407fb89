using System.Text.Json;
using DomSet.Formats;
using DomSet.Graphs;

namespace DomSet.Cli;

/// <summary>Shows the role of each column of a table, and each line that was not read as data.</summary>
internal static class AccountReport
{
    /// <summary>Runs of unnamed columns, and of lines, that have one role share a line.</summary>
    public static IEnumerable<(string Title, object Value)> Lines(TableAccount account)
    {
        const int MostNamed = 30;
        List<(string Name, ColumnRole Role)> columns = account.Columns();
        IEnumerable<(long, string)> roles = columns.Select((column, index) => (index + 1L,
            column.Name.Length == 0 || columns.Count > MostNamed
                ? NameOf(column.Role)
                : $"{NameOf(column.Role)} ({SafeText.ForLine(column.Name)})"));
        IEnumerable<(long, string)> dropped = account.DroppedLines().Select(line => (line.Line, NameOf(line.Role)));
        return [.. Runs("column", roles), .. Runs("line", dropped)];
    }

    public static void Write(TableAccount account, Utf8JsonWriter json)
    {
        json.WriteStartArray("columnRoles");
        account.Columns().ForEach(column => json.WriteStringValue(NameOf(column.Role)));
        json.WriteEndArray();
        json.WriteStartArray("droppedLines");
        foreach ((long line, LineRole role) in account.DroppedLines())
        {
            json.WriteStartObject();
            json.WriteNumber("line", line);
            json.WriteString("role", NameOf(role));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static string NameOf(Enum role) => role is ColumnRole.RowIndex ? "row index" : role.ToString().ToLowerInvariant();

    private static IEnumerable<(string Title, object Value)> Runs(string noun, IEnumerable<(long Number, string Role)> items)
    {
        List<(long First, long Last, string Role)> runs = [];
        foreach ((long number, string role) in items)
        {
            if (runs is [.., var last] && last.Role == role && last.Last + 1 == number)
                runs[^1] = last with { Last = number };
            else
                runs.Add((number, number, role));
        }

        return runs.Select(run =>
            (run.First == run.Last ? $"{noun} {run.First}" : $"{noun}s {run.First}-{run.Last}", (object)run.Role));
    }
}
