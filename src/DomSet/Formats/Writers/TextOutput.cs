using System.Buffers.Text;
using System.Text;

namespace DomSet.Formats;

/// <summary>Buffered UTF-8 without a byte-order mark, and numbers that ignore the locale.</summary>
internal sealed class TextOutput(Stream stream)
{
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;

    public TextOutput Write(string text)
    {
        if (text.Length > _buffer.Length / 3)
        {
            Flush();
            stream.Write(Encoding.UTF8.GetBytes(text));
            return this;
        }

        Reserve(3 * text.Length);
        _length += Encoding.UTF8.GetBytes(text, _buffer.AsSpan(_length));
        return this;
    }

    public TextOutput Write(char asciiLetter)
    {
        Reserve(1);
        _buffer[_length++] = (byte)asciiLetter;
        return this;
    }

    public TextOutput Write(long number)
    {
        Reserve(20);
        Utf8Formatter.TryFormat(number, _buffer.AsSpan(_length), out int written);
        _length += written;
        return this;
    }

    /// <summary>
    /// Writes a vertex's name, which passes through <paramref name="escape"/> unless it is a plain number.
    /// </summary>
    public TextOutput WriteName(Graph graph, int vertex, Func<string, string> escape) =>
        graph.Labels.IsNumber(vertex) ? Write(graph.Labels.NumberOf(vertex)) : Write(escape(graph.Labels[vertex]));

    public void Flush()
    {
        stream.Write(_buffer, 0, _length);
        stream.Flush();
        _length = 0;
    }

    private void Reserve(int bytes)
    {
        if (_length + bytes > _buffer.Length)
            Flush();
    }
}
