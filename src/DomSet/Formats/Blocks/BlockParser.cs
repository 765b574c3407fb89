namespace DomSet.Formats;

/// <summary>One worker's parser. It turns a block's plain lines into records, and notes where the odd lines are.</summary>
internal abstract class BlockParser(ICarefulReader careful, LineReader lines)
{
    private OddLine[] _oddLines = new OddLine[16];
    private int _oddCount;
    private int _recordCount;

    /// <summary>Whether committing the last block writes to places all over a large structure.</summary>
    public virtual bool Scatters => false;

    protected int MaxLineLength { get; } = lines.MaxLineLength;

    /// <summary>Runs in parallel with other workers, so it touches nothing shared.</summary>
    public void Parse(byte[] block, int length, bool vectorize)
    {
        _oddCount = 0;
        _recordCount = careful.AcceptsPlainLines ? ParseRecords(block, length, vectorize) : 0;
    }

    /// <summary>
    /// Hands over records and odd lines in file order. Blocks take turns, so the result is that of a serial read.
    /// </summary>
    public void Commit(ReadOnlySpan<byte> block)
    {
        int delivered = 0;
        ReadOnlySpan<byte> rest = block;
        for (int index = 0; careful.AcceptsPlainLines; index++)
        {
            int end = index < _oddCount ? _oddLines[index].RecordsBefore : _recordCount;
            Deliver(delivered, end - delivered);
            delivered = end;
            if (index == _oddCount)
                return;
            rest = block[_oddLines[index].Start..];
            ReadCarefully(ref rest);
        }

        while (!rest.IsEmpty)
            ReadCarefully(ref rest);
    }

    /// <summary>
    /// Returns the number of records. Every line is either one record or one call of <see cref="NoteOddLine"/>.
    /// </summary>
    protected abstract int ParseRecords(byte[] block, int length, bool vectorize);

    /// <summary>Passes records on, and counts their lines.</summary>
    protected abstract void Deliver(int first, int count);

    protected void NoteOddLine(int recordsBefore, int start)
    {
        if (_oddCount == _oddLines.Length)
            Array.Resize(ref _oddLines, 2 * _oddCount);
        _oddLines[_oddCount++] = new OddLine(recordsBefore, start);
    }

    protected void ForgetOddLines() => _oddCount = 0;

    protected void CountLines(int count) => lines.Number += count;

    private void ReadCarefully(ref ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> line = LineReader.TakeLine(ref text);
        lines.Count(line.Length);
        careful.ReadLine(line);
    }

    private readonly record struct OddLine(int RecordsBefore, int Start);
}
