using System.Text.Json;

namespace DomSet.Formats;

/// <summary>Reads a set back from any form that solve writes: PACE text, JSON, CSV, GraphML or DOT.</summary>
internal sealed class AnswerReader(VertexFileReader names)
{
    private readonly LineReader _lines = names.Lines;
    private readonly List<int> _members = [];
    private readonly HashSet<int> _seen = [];

    /// <summary>The first reason why the file, though readable, is no set of this graph: an unknown or repeated vertex, or a wrong count.</summary>
    public GraphFormatException? Fault { get; private set; }

    /// <summary>In the file's order.</summary>
    public int[] Members => [.. _members];

    public AnswerReader Read()
    {
        ReadOnlySpan<byte> head = _lines.Unread.TrimStart(" \t\r\n"u8);
        if (head is [(byte)'{', ..])
        {
            ReadJson();
        }
        else if (head is [(byte)'<', ..])
        {
            ReadGraphML();
        }
        else if (head.StartsWith("graph domset"u8) || head.StartsWith("digraph domset"u8))
        {
            ReadDot();
        }
        else if (new Fields(LineReader.TakeLine(ref head)) is var header && Fields.Is(Fields.Unquoted(header.Next()), "vertex")
            && Fields.Is(Fields.Unquoted(header.Next()), "member"))
        {
            ReadCsv();
        }
        else
        {
            ReadPace();
        }

        return this;
    }

    private static bool IsComment(ReadOnlySpan<byte> line) => Fields.IsBlankOrComment(line) || line is [(byte)'c'] or [(byte)'c', (byte)' ', ..];

    private void Add(int vertex, string name)
    {
        if (vertex < 0)
            Fault ??= names.Unknown(name);
        else if (_seen.Add(vertex))
            _members.Add(vertex);
        else
            Fault ??= _lines.Error($"vertex {Graphs.SafeText.ForMessage(name)} is listed twice");
    }

    private void ReadPace()
    {
        bool more;
        while ((more = _lines.Next()) && IsComment(_lines.Line))
        {
        }

        if (!more || !Fields.TryCount(Fields.Trim(_lines.Line), out long count))
            throw _lines.Expected("the number of members", more ? _lines.Line : default);
        long countLine = _lines.Number;
        while (_lines.Next())
        {
            if (names.Find(_lines.Line) is var vertex && (vertex >= 0 || !IsComment(_lines.Line)))
                Add(vertex, TextDecoding.Decode(Fields.Trim(_lines.Line)));
        }

        if (count != _members.Count)
            Fault ??= _lines.ErrorAt(countLine, $"the file announces {count} members, but lists {_members.Count}");
    }

    private void ReadCsv()
    {
        _lines.NextContent();
        byte delimiter = _lines.Line[_lines.Line.IndexOfAny(",;\t "u8)];
        while (_lines.Next())
        {
            byte[] record = _lines.Line.ToArray();
            while (record.AsSpan().Count((byte)'"') % 2 == 1 && record.Length < 1 << 16 && _lines.Next())
                record = [.. record, (byte)'\n', .. _lines.Line];
            var fields = new Fields(record, delimiter);
            string name = Escaping.WithoutFormulaGuard(Fields.Text(fields.Next()));
            ReadOnlySpan<byte> member = Fields.Unquoted(fields.Next());
            if (Fields.Is(member, "true") || member is [(byte)'1'])
                Add(names.FindEscaped(name), name);
            else if (!Fields.Is(member, "false") && member is not [(byte)'0'] && !Fields.IsBlankOrComment(record))
                throw _lines.Expected("true or false", member);
        }
    }

    private void ReadDot()
    {
        while (_lines.Next())
        {
            if (TextDecoding.Decode(_lines.Line).Split('"') is [_, var label, var attributes]
                && attributes.Contains("member=true", StringComparison.Ordinal))
            {
                Add(names.FindEscaped(Escaping.FromDot(label)), label);
            }
        }
    }

    private void ReadGraphML()
    {
        using var xml = new XmlInput(_lines, new ReadOptions().MaxNesting);
        string? memberKey = null, node = null;
        while (xml.Next())
        {
            if (xml.IsElement("key") && xml.Reader.GetAttribute("attr.name") == "member")
            {
                memberKey = xml.Required("id");
            }
            else if (xml.IsElement("node"))
            {
                node = xml.Required("id");
            }
            else if (xml.IsElement("data") && node is not null && xml.Reader.GetAttribute("key") == memberKey
                && xml.Content().ToLowerInvariant() is "true" or "1")
            {
                Add(names.FindEscaped(node), node);
            }
        }

        if (memberKey is null)
            throw _lines.ErrorAt(0, "the GraphML file has no node attribute 'member'");
    }

    private void ReadJson()
    {
        try
        {
            using var document = JsonDocument.Parse(_lines.Rest());
            if (!document.RootElement.TryGetProperty("vertices", out JsonElement vertices) || vertices.ValueKind != JsonValueKind.Array)
                throw _lines.Error("the JSON object has no array 'vertices'");
            foreach (JsonElement vertex in vertices.EnumerateArray())
                Add(names.FindEscaped(vertex.ToString()), vertex.ToString());
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw _lines.ErrorAt((error as JsonException)?.LineNumber + 1 ?? 0, "the JSON is damaged or cut off");
        }
    }
}
