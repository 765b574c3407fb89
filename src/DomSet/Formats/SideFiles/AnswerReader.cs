using System.Text.Json;

namespace DomSet.Formats;

/// <summary>Reads a set back from any form that solve writes: PACE text, JSON, CSV, GeoJSON, GraphML or DOT.</summary>
internal sealed class AnswerReader(LineReader lines, VertexNames names)
{
    private static readonly int MaxNesting = new ReadOptions().MaxNesting;

    private readonly List<int> _members = [];
    private readonly HashSet<int> _seen = [];

    /// <summary>
    /// The first reason why the file, though readable, is no set of this graph: an unknown or repeated vertex, or a
    /// wrong count.
    /// </summary>
    public GraphFormatException? Fault { get; private set; }

    /// <summary>In the file's order.</summary>
    public int[] Members => [.. _members];

    /// <summary>Per vertex, the member that a CSV answer names for it, or -1; where that saves a check much work.</summary>
    public int[]? Dominators { get; private set; }

    private ReadOnlySpan<byte> Head => lines.Unread.TrimStart(" \t\r\n"u8);

    /// <summary>Whether the input is an answer in another form than PACE text.</summary>
    public static bool IsStructured(LineReader lines)
    {
        ReadOnlySpan<byte> head = lines.Unread.TrimStart(" \t\r\n"u8);
        return head is [(byte)'{' or (byte)'<', ..] || IsDot(head) || FindCsvHeader(new TableSample(lines)) >= 0;
    }

    public AnswerReader Read()
    {
        if (Head is [(byte)'{', ..])
            ReadJson();
        else if (Head is [(byte)'<', ..])
            ReadGraphML();
        else if (IsDot(Head))
            ReadDot();
        else
            ReadTable(new TableSample(lines));
        return this;
    }

    private static bool IsDot(ReadOnlySpan<byte> head) =>
        head.StartsWith("graph domset"u8) || head.StartsWith("digraph domset"u8);

    private static bool? IsMember(string? cell) =>
        cell?.ToUpperInvariant() switch { "TRUE" or "1" => true, "FALSE" or "0" => false, _ => null };

    private static bool IsComment(ReadOnlySpan<byte> line) =>
        Fields.IsBlankOrComment(line) || line is [(byte)'c'] or [(byte)'c', (byte)' ', ..];

    /// <summary>In PACE text a count comes first, and a member below it may be named like the header.</summary>
    private static int FindCsvHeader(TableSample sample) => sample.Rows.Take(TableSample.MaxTitleLines + 1)
        .TakeWhile(row => row is not { Width: 1, IsAllCounts: true }).ToList()
        .FindIndex(row => TableColumns.IndexOf(row.Texts, "vertex") >= 0 && TableColumns.IndexOf(row.Texts, "member") >= 0);

    private void Add(int vertex, string name)
    {
        if (vertex < 0)
            Fault ??= lines.Error(names.Unknown(name));
        else if (_seen.Add(vertex))
            _members.Add(vertex);
        else
            Fault ??= lines.Error($"{names.Graph.MentionByLabel(vertex)} is listed twice");
    }

    private void ReadTable(TableSample sample)
    {
        int header = FindCsvHeader(sample);
        if (header < 0)
        {
            ReadPace();
            return;
        }

        int nameColumn = TableColumns.IndexOf(sample.Rows[header].Texts, "vertex");
        int memberColumn = TableColumns.IndexOf(sample.Rows[header].Texts, "member");
        RowReader row = sample.ReadFrom(sample.Rows[header].Line + 1);
        row.IsRowDespiteMark = (line, _) =>
            IsMember(Cells.Split(line, sample.Delimiter).ElementAtOrDefault(memberColumn)) is not null;

        // With capacities, a vertex has a row for each part of its demand.
        bool hasParts = TableColumns.IndexOf(sample.Rows[header].Texts, "share") >= 0;
        int dominatorColumn = TableColumns.IndexOf(sample.Rows[header].Texts, "dominator");
        if (dominatorColumn >= 0 && names.Graph.AwaitsManyPairs)
            Dominators = [.. Enumerable.Repeat(-1, names.Graph.VertexCount)];
        while (row.Next())
        {
            string name = Escaping.WithoutFormulaGuard(row.Text(nameColumn));
            if (Dominators is not null && TargetOf(name) is >= 0 and int target)
                Dominators[target] = names.Find(Escaping.WithoutFormulaGuard(row.Text(dominatorColumn)));
            bool isMember = IsMember(row.Text(memberColumn)) ?? throw lines.Expected("true or false", row[memberColumn]);
            if (isMember && !(hasParts && _seen.Contains(names.Find(name))))
                Add(names.Find(name), name);
        }
    }

    private int TargetOf(string name) => names.Graph.IsCover ? names.Graph.Labels.FindTarget(name) : names.Find(name);

    private void ReadPace()
    {
        bool more = lines.Next();
        while (more && IsComment(lines.Line))
            more = lines.Next();
        if (!more || !Fields.TryCount(Fields.Trim(lines.Line), out long count))
            throw lines.Expected("the number of members", more ? lines.Line : default);
        long countLine = lines.Number;
        while (lines.Next())
        {
            int vertex = names.FindLine(lines.Line);
            if (vertex >= 0 || !IsComment(lines.Line))
                Add(vertex, TextDecoding.Decode(Fields.Trim(lines.Line)));
        }

        if (count != _members.Count)
            Fault ??= lines.ErrorAt(countLine, $"the file announces {count} members, but lists {_members.Count}");
    }

    private void ReadDot()
    {
        while (lines.Next())
        {
            if (TextDecoding.Decode(lines.Line).Split('"') is [_, var label, var attributes]
                && attributes.Contains("member=true", StringComparison.Ordinal))
            {
                Add(names.Find(Escaping.FromDot(label)), label);
            }
        }
    }

    private void ReadGraphML()
    {
        using var xml = new XmlInput(lines, MaxNesting);
        string? memberKey = null;
        string? node = null;
        while (xml.Next())
        {
            if (xml.IsElement("key") && xml.Reader.GetAttribute("attr.name") == "member")
                memberKey = xml.Required("id");
            else if (xml.IsElement("node"))
                node = xml.Required("id");
            else if (node is not null && SaysMember())
                Add(names.Find(node), node);
        }

        if (memberKey is null)
            throw lines.ErrorAt(0, "the GraphML file has no node attribute 'member'");

        bool SaysMember() =>
            xml.IsElement("data") && xml.Reader.GetAttribute("key") == memberKey
                && xml.Content().ToLowerInvariant() is "true" or "1";
    }

    private void ReadJson()
    {
        var json = new JsonInput(lines, MaxNesting);
        bool hasVertices = false;
        json.Next();
        while (json.NextProperty() is { } name)
        {
            if (name is not ("vertices" or "features") || json.Type != JsonTokenType.StartArray)
            {
                json.Skip();
                continue;
            }

            hasVertices = true;
            for (; json.Next(); json.Skip())
            {
                if ((name == "vertices" ? json.Text : MemberOfFeature(json)) is { } member)
                    Add(names.Find(member), member);
            }
        }

        json.Next();
        if (!hasVertices)
            throw lines.ErrorAt(0, "the JSON object has no array 'vertices'");
    }

    /// <summary>The name of a GeoJSON feature if it is a member, or else null.</summary>
    private string? MemberOfFeature(JsonInput json)
    {
        Dictionary<string, string> properties = [];
        for (bool isObject = json.Type == JsonTokenType.StartObject; isObject
            && json.NextProperty() is { } part; json.Skip())
        {
            if (part == "properties" && json.Type == JsonTokenType.StartObject)
                json.ReadValues(properties);
        }

        if (!properties.TryGetValue("vertex", out string? vertex)
            || IsMember(properties.GetValueOrDefault("member")) is not { } isMember)
        {
            throw lines.Error("the feature has no properties 'vertex' and 'member', as those of an answer have");
        }

        return isMember ? vertex : null;
    }
}
