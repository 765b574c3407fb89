using System.Buffers;
using System.Runtime.CompilerServices;

namespace DomSet.Formats;

/// <summary>
/// A block of GraphML, and the plain nodes and edges in it. A plain element has no attributes but its id and its ends, no
/// children but data with text, and only printable ASCII that needs no unescaping. It is well formed, and means just that.
/// </summary>
internal sealed class PlainElementBlock(int capacity)
{
    private static readonly SearchValues<byte> Letters =
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Select(letter => (byte)letter)
            .Except("<>&\"]"u8.ToArray())]);

    private readonly byte[] _text = new byte[capacity + LineReader.BlockPadding];
    private readonly List<Element> _elements = [];
    private int _place;
    private int _lines;

    public NameBatch Names { get; } = new();

    public int Count => _elements.Count;

    public Element this[int index] => _elements[index];

    public ReadOnlySpan<byte> Read(Stream source)
    {
        int length = source.ReadAtLeast(_text.AsSpan(0, capacity), capacity, throwOnEndOfStream: false);

        // Zeros match nothing, so no scan passes the end.
        _text.AsSpan(length, LineReader.BlockPadding).Clear();
        _elements.Clear();
        Names.Reset(_text);
        return _text.AsSpan(0, length);
    }

    /// <summary>Takes the plain elements that follow each other from here. Returns where the last one ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int TakeRun(int start, bool takesEdges, out int lines)
    {
        _place = start;
        _lines = lines = 0;
        int end = start;
        while ((takesEdges && TryEdge()) || TryNode())
        {
            end = _place;
            lines = _lines;
            SkipSpace();
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryNode()
    {
        int line = _lines;
        if (!Skip("<node id=\""u8) || !TryValue(out int start, out int length) || !TryEnd("</node>"u8))
            return false;
        _elements.Add(new Element(Names.Count, line, IsEdge: false));
        Names.Add(start, length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryEdge()
    {
        int start = _place;
        int line = _lines;
        if (!Skip("<edge"u8))
            return false;
        bool hasId = Skip(" id=\""u8);
        if ((!hasId || TryValue(out _, out _))
            && Skip(" source=\""u8) && TryValue(out int from, out int fromLength)
            && Skip(" target=\""u8) && TryValue(out int to, out int toLength)
            && (hasId || !Skip(" id=\""u8) || TryValue(out _, out _))
            && TryEnd("</edge>"u8))
        {
            _elements.Add(new Element(Names.Count, line, IsEdge: true));
            Names.Add(from, fromLength);
            Names.Add(to, toLength);
            return true;
        }

        _place = start;
        return false;
    }

    /// <summary>Passes the end of a start tag, and any data up to the closing tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEnd(ReadOnlySpan<byte> closing)
    {
        if (Skip("/>"u8) || Skip(" />"u8))
            return true;
        if (!Skip(">"u8))
            return false;
        for (SkipSpace(); Skip("<data key=\""u8); SkipSpace())
        {
            if (!TryValue(out _, out _) || !Skip(">"u8))
                return false;
            SkipLetters();
            if (!Skip("</data>"u8))
                return false;
        }

        return Skip(closing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryValue(out int start, out int length)
    {
        start = _place;
        SkipLetters();
        length = _place - start;
        return length > 0 && Skip("\""u8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipLetters() => _place += _text.AsSpan(_place).IndexOfAnyExcept(Letters);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Skip(ReadOnlySpan<byte> expected)
    {
        bool isThere = _text.AsSpan(_place).StartsWith(expected);
        _place += isThere ? expected.Length : 0;
        return isThere;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipSpace()
    {
        byte[] text = _text;
        int place = _place;
        while (text[place] is (byte)' ' or (byte)'\t' or (byte)'\n' || (text[place] == '\r' && text[place + 1] == '\n'))
            _lines += text[place++] == '\n' ? 1 : 0;
        _place = place;
    }

    /// <param name="FirstName">The place of its id, or of the first of its two ends.</param>
    /// <param name="Line">Counted from its run's start.</param>
    /// <param name="IsEdge">Otherwise it is a node.</param>
    public readonly record struct Element(int FirstName, int Line, bool IsEdge);
}
