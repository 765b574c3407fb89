using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Unicode;

namespace DomSet.Formats;

/// <summary>Reads JSON token by token from a stream, within the limits, and fails with our error.</summary>
internal sealed class JsonInput
{
    private readonly LineReader _lines;
    private readonly Stream _stream;
    private readonly long _linesBefore;
    private readonly int _maxNesting;
    private JsonReaderState _state;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _isFinal;

    public JsonInput(LineReader lines, int maxNesting)
    {
        _lines = lines;
        _stream = lines.Rest();
        _linesBefore = lines.Number++;
        _maxNesting = maxNesting;
        _state = new JsonReaderState(new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = int.MaxValue,
        });
    }

    public JsonTokenType Type { get; private set; }

    /// <summary>A property's name, a string's text, or any other value as it is written.</summary>
    public string Text { get; private set; } = "";

    public bool IsOpening => Type is JsonTokenType.StartArray or JsonTokenType.StartObject;

    /// <summary>Moves to the next token, and returns false at the end of a list, of an object or of the input.</summary>
    public bool Next()
    {
        try
        {
            while (!TryRead())
            {
                if (_isFinal)
                {
                    Type = JsonTokenType.None;
                    return false;
                }

                Fill();
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            long line = error is JsonException { LineNumber: { } number } ? _linesBefore + number + 1 : _lines.Number;
            string hint = _buffer.AsSpan(_start.._end).TrimStart(" \t\r\n,"u8) is [(byte)'N' or (byte)'I', ..]
                ? "; NaN and Infinity are not JSON, so write null for them"
                : "";
            throw new GraphFormatException(_lines.Input.Name, line, $"the JSON is damaged or cut off{hint}", error);
        }

        return Type is not (JsonTokenType.EndArray or JsonTokenType.EndObject);
    }

    /// <summary>
    /// In an object, moves to the next property's value and returns its name; or null at the object's end.
    /// </summary>
    public string? NextProperty()
    {
        if (!Next())
            return null;
        string name = Text;
        Next();
        return name;
    }

    /// <summary>
    /// The names in the object that opens here, each with the input at its value. A value that the caller leaves unread is
    /// passed over. A null has no names.
    /// </summary>
    public IEnumerable<string> Properties()
    {
        for (bool isOpen = Opens(JsonTokenType.StartObject, "an object"); isOpen && NextProperty() is { } name; Skip())
            yield return name;
    }

    /// <summary>The same for the items of a list, each with its text.</summary>
    public IEnumerable<string> Items()
    {
        for (bool isOpen = Opens(JsonTokenType.StartArray, "a list"); isOpen && Next(); Skip())
            yield return Type == JsonTokenType.Null ? "" : Text;
    }

    /// <summary>Reads the object that opens here. A null, a list and an object count as empty text.</summary>
    public void ReadValues(Dictionary<string, string> values)
    {
        for (; NextProperty() is { } name; Skip())
            values[name] = Type == JsonTokenType.Null ? "" : Text;
    }

    /// <summary>Reads the value that starts here, and returns it as JSON.</summary>
    public string ReadRaw()
    {
        if (!IsOpening)
            return Type == JsonTokenType.String ? Quoted(Text) : Text;
        List<string> parts = [];
        bool isObject = Type == JsonTokenType.StartObject;
        while (isObject && NextProperty() is { } name)
            parts.Add($"{Quoted(name)}:{ReadRaw()}");
        while (!isObject && Next())
            parts.Add(ReadRaw());
        return isObject ? $"{{{string.Join(',', parts)}}}" : $"[{string.Join(',', parts)}]";

        static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
    }

    /// <summary>Passes over the list or object that opens here, if one does.</summary>
    public void Skip()
    {
        for (int depth = IsOpening ? 1 : 0; depth > 0;)
            depth += !Next() ? -1 : IsOpening ? 1 : 0;
    }

    private bool Opens(JsonTokenType type, string noun) =>
        Type == type || (Type == JsonTokenType.Null ? false : throw _lines.Error($"expected {noun} here"));

    private bool TryRead()
    {
        var reader = new Utf8JsonReader(_buffer.AsSpan(_start.._end), _isFinal, _state);
        bool hasToken = reader.Read();
        int consumed = (int)reader.BytesConsumed;
        _lines.Number += _buffer.AsSpan(_start, consumed).Count((byte)'\n');
        _start += consumed;
        _state = reader.CurrentState;
        if (!hasToken)
            return false;

        Type = reader.TokenType;
        if (IsOpening && (reader.CurrentDepth >= _maxNesting || !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
            throw _lines.Error($"lists and objects are nested deeper than the limit of {_maxNesting}");
        if (reader.ValueSpan.Length > _lines.MaxLineLength)
            throw TooLong();
        bool isEscaped = reader.ValueIsEscaped && Utf8.IsValid(reader.ValueSpan);
        Text = IsOpening ? "" : isEscaped ? reader.GetString()! : _lines.Decode(reader.ValueSpan);
        return true;
    }

    private void Fill()
    {
        int unread = _end - _start;
        if (unread > _lines.MaxLineLength + _buffer.Length / 2)
            throw TooLong();
        byte[] target = unread > _buffer.Length / 2 ? new byte[Math.Min(2L * _buffer.Length, Array.MaxLength)] : _buffer;
        _buffer.AsSpan(_start, unread).CopyTo(target);
        _buffer = target;
        _start = 0;
        int wanted = target.Length - unread;
        int count = _stream.ReadAtLeast(target.AsSpan(unread), wanted, throwOnEndOfStream: false);
        _end = unread + count;
        _isFinal = count < wanted;
    }

    private GraphFormatException TooLong() =>
        _lines.Error($"a value is longer than the limit of {_lines.MaxLineLength} bytes");
}
