using System.Text;
using System.Xml;

namespace DomSet.Formats;

/// <summary>An XML reader that never loads a DTD or an external entity, limits nesting, and fails with our error.</summary>
internal sealed class XmlInput : IDisposable
{
    private readonly LineReader _lines;
    private readonly long _linesBefore;
    private readonly int _maxNesting;

    /// <param name="lines">The input.</param>
    /// <param name="maxNesting">The deepest nesting that is allowed.</param>
    /// <param name="filter">Stands between the input's bytes and the reader.</param>
    public XmlInput(LineReader lines, int maxNesting, Func<Stream, Stream>? filter = null)
    {
        (_lines, _linesBefore, _maxNesting) = (lines, lines.Number, maxNesting);
        Encoding? declared = DeclaredEncoding(lines);
        if (declared is not null)
            lines.Decoding.NoteDeclared(declared);
        Encoding encoding = declared ?? TextDecoding.Lenient(lines.Decoding.NoteGuess);
        Stream bytes = filter is null ? lines.Rest() : filter(lines.Rest());
        var text = new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: false);
        while (text.Peek() is ' ' or '\t')
            text.Read();
        Reader = XmlReader.Create(text, new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreWhitespace = true,
            CloseInput = true
        });
    }

    public XmlReader Reader { get; }

    public bool Next()
    {
        try
        {
            bool more = Reader.Read();
            _lines.Number = _linesBefore + ((IXmlLineInfo)Reader).LineNumber;
            if (Reader.Depth >= _maxNesting
                || !System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                throw _lines.Error($"elements are nested deeper than the limit of {_maxNesting}");
            }

            // Text is parsed on demand, so its faults must surface here.
            _ = Reader.Value;
            return more;
        }
        catch (XmlException error)
        {
            throw new GraphFormatException(_lines.Input.Name, _linesBefore + Math.Max(1, error.LineNumber),
                $"the XML is damaged or cut off: {Graphs.SafeText.ForLine(error.Message)}", error);
        }
    }

    /// <summary>Moves to the root element, which must have this name.</summary>
    public void RequireRoot(string name)
    {
        while (Next() && Reader.NodeType != XmlNodeType.Element)
        {
        }

        if (!IsElement(name))
            throw _lines.Error($"this is XML, but its root is {Graphs.SafeText.ForMessage(Reader.LocalName)} and not {name}").AsNoGraph();
    }

    /// <summary>
    /// Moves to the next child of the element at this depth, past whatever of the last child was not read. Returns false
    /// at that element's end.
    /// </summary>
    public bool NextChild(int depth)
    {
        if (Reader.Depth == depth && (Reader.IsEmptyElement || Reader.NodeType == XmlNodeType.EndElement))
            return false;
        while (Next() && Reader.Depth > depth)
        {
            if (Reader.Depth == depth + 1 && Reader.NodeType == XmlNodeType.Element)
                return true;
        }

        return false;
    }

    /// <summary>Finds any damage that is still to come.</summary>
    public void ReadToEnd()
    {
        while (Next())
        {
        }
    }

    public bool IsElement(string name) =>
        Reader.NodeType == XmlNodeType.Element && Reader.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    public string Required(string attribute) => Reader.GetAttribute(attribute) is { Length: > 0 } value
        ? value
        : throw _lines.Error($"<{Reader.LocalName}> has no '{attribute}'");

    /// <summary>The text that directly follows the current start tag.</summary>
    public string Content() =>
        !Reader.IsEmptyElement && Next() && Reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
            ? Reader.Value.Trim()
            : "";

    public void Dispose() => Reader.Dispose();

    /// <summary>
    /// A declared code page counts unless the bytes are UTF-8 anyway, as they are after an editor has re-saved the
    /// file.
    /// </summary>
    private static Encoding? DeclaredEncoding(LineReader lines)
    {
        ReadOnlySpan<byte> head = lines.Unread, declaration = head[..Math.Max(0, head.IndexOf("?>"u8))];
        int start = declaration.IndexOf("encoding="u8);
        if (start < 0 || System.Text.Unicode.Utf8.IsValid(head) && !Ascii.IsValid(head) || lines.Decoding.IsTranscoded)
            return null;
        string name = TextDecoding.Decode(new Fields(declaration[(start + "encoding=".Length)..]).Next()).Trim('"', '\'');
        bool isUnicode = name.StartsWith("utf", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith("ascii", StringComparison.OrdinalIgnoreCase);
        return !isUnicode && InputText.Find(name) is { } encoding && encoding.GetByteCount("<") == 1 ? encoding : null;
    }
}
