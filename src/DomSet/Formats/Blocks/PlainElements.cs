using System.Runtime.CompilerServices;
using System.Text;

namespace DomSet.Formats;

/// <summary>
/// Spares the XML reader the bulk of a large GraphML file. It passes the text on, but cuts out each run of plain nodes and
/// edges, and leaves one marker element and the run's line ends in its place. The XML reader still checks all the rest, and
/// decides where each marker stands: one within a comment or within another tool's data is never taken.
/// </summary>
internal sealed class PlainElements(Stream source) : ForwardStream
{
    /// <summary>The first block is passed on as it is, so a small file takes the careful way alone.</summary>
    private const int BlockLength = 1 << 16;

    /// <summary>A shorter run could be shorter than its marker.</summary>
    private const int ShortestRun = 100;

    private readonly Queue<Run> _runs = new();
    private readonly Stack<PlainElementBlock> _spare = new();
    private readonly byte[] _output = new byte[2 * BlockLength];
    private PlainElementBlock? _lastTaken;
    private int _start;
    private int _end;
    private long _blocksRead;
    private long _runsMade;
    private bool _isOff;

    /// <summary>A graph's first edge shows which attributes there are.</summary>
    private bool _passesNextEdge = true;

    /// <summary>The markers' name, which no file can know.</summary>
    public string Marker { get; } = $"run{Random.Shared.NextInt64():x}";

    /// <summary>The run that a marker with this number stands for. It is valid until the next call.</summary>
    public Run Take(long number)
    {
        Run run = _runs.Dequeue();
        while (run.Number != number)
            run = _runs.Dequeue();
        if (_lastTaken is not null && _lastTaken != run.Block)
            _spare.Push(_lastTaken);
        _lastTaken = run.Block;
        return run;
    }

    public override int Read(Span<byte> buffer)
    {
        if (_start == _end)
            Fill();
        int count = Math.Min(buffer.Length, _end - _start);
        _output.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    private void Fill()
    {
        PlainElementBlock block = _spare.Count > 0 ? _spare.Pop() : new PlainElementBlock(BlockLength);
        ReadOnlySpan<byte> text = block.Read(source);
        _start = _end = 0;

        // In a CDATA section a marker would be text. Its opening may lie across two blocks.
        _isOff |= text is [(byte)'!' or (byte)'[', ..] || text.IndexOf("<!["u8) >= 0;
        long runsBefore = _runsMade;
        if (_blocksRead++ == 0 || _isOff)
            Pass(text);
        else
            CutRuns(block, text);
        if (_runsMade == runsBefore)
            _spare.Push(block);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutRuns(PlainElementBlock block, ReadOnlySpan<byte> text)
    {
        int passed = 0;
        for (int place = 0; place < text.Length && text[place..].IndexOf((byte)'<') is >= 0 and int distance;)
        {
            place += distance;
            int first = block.Count;
            int end = block.TakeRun(place, takesEdges: !_passesNextEdge, out int lines);
            if (end - place < ShortestRun)
            {
                _passesNextEdge = text[place..].StartsWith("<graph"u8)
                    || (_passesNextEdge && !text[place..].StartsWith("<edge"u8));
                place = Math.Max(end, place + 1);
                continue;
            }

            Pass(text[passed..place]);
            _runs.Enqueue(new Run(++_runsMade, block, first, block.Count));
            Pass(Encoding.ASCII.GetBytes($"<{Marker} n='{_runsMade}'/>"));
            _output.AsSpan(_end, lines).Fill((byte)'\n');
            _end += lines;
            passed = place = end;
        }

        Pass(text[passed..]);
    }

    private void Pass(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_output.AsSpan(_end));
        _end += text.Length;
    }

    /// <summary>The elements of a block from one index up to another.</summary>
    public sealed record Run(long Number, PlainElementBlock Block, int First, int End);
}
