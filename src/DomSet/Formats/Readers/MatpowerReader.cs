using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// A MATPOWER case file. Each row of its bus table is a vertex, and each row of its branch table that is in service
/// is an edge: its status is not 0, and neither of its buses is of the type "isolated". The file is a program,
/// but only these tables are read.
/// </summary>
internal sealed class MatpowerReader(GraphDraft draft)
{
    /// <summary>The attribute of a bus that has no load and no generator in service.</summary>
    public const string ZeroInjection = "zero_injection";

    private const int TypeColumn = 1;
    private const int ActiveLoadColumn = 2;
    private const int ReactiveLoadColumn = 3;
    private const int GeneratorStatusColumn = 7;
    private const int IsolatedType = 4;
    private const int StatusColumn = 10;

    private static readonly string[] BranchColumns =
        ["fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle", "status", "angmin", "angmax"];

    private readonly LineReader _lines = draft.Lines;
    private readonly DeclaredNodes _buses = new(draft);
    private readonly List<int> _busOrder = [];
    private readonly HashSet<string> _tables = [];
    private readonly HashSet<int> _isolated = [];
    private readonly List<(long Line, string[] Cells)> _branches = [];
    private readonly HashSet<int> _injecting = [];
    private long _outOfService;
    private bool _isInBlockComment;

    public GraphFile Read()
    {
        while (NextCode() is { } code)
        {
            string[] sides = code.Split('=', 2, StringSplitOptions.TrimEntries);
            string target = sides[0][(sides[0].Split('(')[0].LastIndexOf('.') + 1)..];
            if (sides is not [_, string value])
                continue;
            if (target is "bus" or "branch" && value.StartsWith('['))
                ReadTable(target, value[1..], target == "bus" ? AddBus : cells => _branches.Add((_lines.Number, cells)));
            else if (target == "gen" && value.StartsWith('[') && draft.Options.KeepsAttributes)
                ReadTable(target, value[1..], AddGenerator);
            else if (target == "bus_name" && value.StartsWith('{'))
                ReadNames(value[1..]);
            else if (ChangesBranches(target, value))
                draft.Warnings.Add($"line {_lines.Number} changes the branches by code, which was not run");
        }

        foreach (string table in (string[])["bus", "branch"])
        {
            if (!_tables.Contains(table))
                throw _lines.ErrorAt(0, $"the file has no table 'mpc.{table} = [ ... ]', so it is no MATPOWER case");
        }

        foreach ((long line, string[] cells) in _branches)
        {
            _lines.Number = line;
            AddBranch(cells);
        }

        if (draft.Options.KeepsAttributes)
        {
            _busOrder.ForEach(bus =>
                _buses.SetAttributes(bus, new() { [ZeroInjection] = _injecting.Contains(bus) ? "0" : "1" }));
        }

        VertexLabels labels = _buses.Finish();
        if (draft.Options is { Names: null, KeepsAttributes: false })
            labels = draft.InUsualOrder(labels);
        if (2 * _outOfService > _branches.Count)
        {
            draft.Warnings.Add($"{_outOfService} of the {_branches.Count} branches are out of service; "
                + "if their status means nothing, --where \"status>=0\" keeps them");
        }

        string without = _outOfService == 0 ? "" : $", without {_outOfService} branches out of service";
        return draft.Finish(GraphFormat.Matpower, $"MATPOWER case{without}", labels);
    }

    private static bool ChangesBranches(string target, string value) =>
        target.StartsWith("branch(", StringComparison.Ordinal)
        && (target.Contains("STATUS", StringComparison.Ordinal) || target.Contains("_BUS", StringComparison.Ordinal)
            || target.EndsWith($"{StatusColumn + 1})", StringComparison.Ordinal)
            || target.EndsWith(":)", StringComparison.Ordinal)
            || value.StartsWith("[]", StringComparison.Ordinal));

    /// <summary>The next line without its comment, or null at the end.</summary>
    private string? NextCode()
    {
        while (_lines.Next())
        {
            string line = TextDecoding.Decode(_lines.Line).Trim();
            bool wasInComment = _isInBlockComment;
            _isInBlockComment = line == "%{" || (_isInBlockComment && line != "%}");
            if (wasInComment || line.Length == 0)
                continue;
            bool isQuoted = false;
            int length = 0;
            for (; length < line.Length && (isQuoted || line[length] is not ('%' or '#')); length++)
                isQuoted ^= line[length] == '\'';
            return line[..length];
        }

        return null;
    }

    private void ReadTable(string name, string code, Action<string[]> addRow)
    {
        if (!_tables.Add(name))
            throw _lines.Error($"a second table '{name}'");
        string continued = "";
        while (true)
        {
            int end = code.IndexOf(']', StringComparison.Ordinal);
            int dots = code.IndexOf("...", StringComparison.Ordinal);
            continued += " " + code[..(end >= 0 ? end : dots >= 0 ? dots : code.Length)];
            if (end >= 0 || dots < 0)
            {
                foreach (string row in continued.Split(';',
                    StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
                {
                    addRow(row.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries));
                }

                continued = "";
            }

            if (end >= 0)
                return;
            if (continued.Length > _lines.MaxLineLength || NextCode() is not { } next)
                throw _lines.Error($"the table '{name}' is never closed: the file is cut off");
            code = next;
        }
    }

    private void ReadNames(string code)
    {
        int bus = 0;
        for (string? line = code; line is not null; line = NextCode())
        {
            // Names stand between apostrophes, and one within a name is doubled.
            string[] parts = line.Replace("''", "\0", StringComparison.Ordinal).Split('\'');
            for (int index = 1; index < parts.Length && bus < _busOrder.Count; index += 2)
                _buses.SetAttributes(_busOrder[bus++], new() { ["bus_name"] = parts[index].Replace('\0', '\'').Trim() });
            if (parts[^1].Contains('}', StringComparison.Ordinal))
                return;
        }
    }

    private void AddBus(string[] cells)
    {
        _busOrder.Add(_buses.Declare(BusNumber(cells, 0)));
        if (Cells.Count(cells.ElementAtOrDefault(TypeColumn)?.Split('.')[0] ?? "") == IsolatedType)
            _isolated.Add(_busOrder[^1]);
        if (draft.Options.KeepsAttributes
            && (Number(cells, ActiveLoadColumn, "a load") != 0 || Number(cells, ReactiveLoadColumn, "a load") != 0))
        {
            _injecting.Add(_busOrder[^1]);
        }
    }

    private void AddGenerator(string[] cells)
    {
        if (Number(cells, GeneratorStatusColumn, "a status") > 0)
            _injecting.Add(_buses.Mention(BusNumber(cells, 0)));
    }
    private void AddBranch(string[] cells)
    {
        if (cells.Length <= StatusColumn)
            throw _lines.Error($"a branch has at least {StatusColumn + 1} columns, but this has {cells.Length}");
        int from = _buses.Mention(BusNumber(cells, 0));
        int to = _buses.Mention(BusNumber(cells, 1));
        bool asksStatus = draft.Rule?.Columns.Contains(BranchColumns[StatusColumn], StringComparer.OrdinalIgnoreCase) == true;
        if ((Number(cells, StatusColumn, "a status") == 0 && !asksStatus) || _isolated.Contains(from)
            || _isolated.Contains(to))
        {
            _outOfService++;
            return;
        }

        for (int column = 0; draft.Rule is not null && column < Math.Min(cells.Length, BranchColumns.Length); column++)
            draft.Rule.SetAttribute(BranchColumns[column], cells[column]);
        draft.Add(from, to, undirected: true);
    }

    private string BusNumber(string[] cells, int column)
    {
        double number = Number(cells, column, "a bus number");
        return number >= 0 && number < long.MaxValue && number == Math.Floor(number)
            ? $"{(long)number}"
            : throw _lines.Error($"expected a bus number, but found {SafeText.ForMessage(cells[column])}");
    }

    private double Number(string[] cells, int column, string meaning)
    {
        byte[] cell = System.Text.Encoding.UTF8.GetBytes(cells.ElementAtOrDefault(column) ?? "");
        return Fields.TryNumber(cell, out double number) ? number : throw _lines.Expected(meaning, cell);
    }
}
