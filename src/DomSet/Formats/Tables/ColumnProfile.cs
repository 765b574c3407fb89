namespace DomSet.Formats;

/// <summary>What the sampled cells of one column have in common.</summary>
internal sealed class ColumnProfile
{
    private readonly int _rows;

    public ColumnProfile(List<SampleRow> rows, int column)
    {
        _rows = rows.Count;
        int numbers = 0;
        int words = 0;
        int fractions = 0;
        long previous = -1;
        IsCounting = rows.Count > 1;
        IsAscending = rows.Count > 0;
        foreach (SampleRow row in rows)
        {
            string cell = row[column];
            if (cell.Length > 0)
                Values.Add(cell);
            long count = Cells.Count(cell);
            numbers += count >= 0 || Cells.IsNumber(cell) ? 1 : 0;
            words += count < 0 && !Cells.IsValue(cell) ? 1 : 0;
            fractions += count < 0 && Cells.HasFraction(cell) ? 1 : 0;
            IsCounting &= count >= 0 && (previous < 0 || count == previous + 1);
            IsAscending &= count >= 0 && count >= previous;
            previous = count;
        }

        IsNumeric = words == 0 && Values.Any(cell => !Cells.IsMissing(cell));
        IsMostlyWords = words > numbers;
        HasFractions = 2 * fractions > numbers + words;
    }

    public HashSet<string> Values { get; } = new(StringComparer.Ordinal);

    /// <summary>Whether it has numbers, and nothing else but missing values.</summary>
    public bool IsNumeric { get; }

    public bool IsMostlyWords { get; }

    /// <summary>Whether most of its cells are numbers that are not whole.</summary>
    public bool HasFractions { get; }

    /// <summary>Whether each row has the next whole number.</summary>
    public bool IsCounting { get; }

    /// <summary>Whether it has whole numbers that never fall.</summary>
    public bool IsAscending { get; }

    /// <summary>Whether it numbers the rows from 0 or 1, in any order, as an index does after sorting.</summary>
    public bool IsIndex => IsDistinct && _rows > 1 && Values.Min(Cells.Count) is (0 or 1) and long lowest
        && Values.Max(Cells.Count) == lowest + _rows - 1;

    public bool IsDistinct => Values.Count == _rows;

    /// <summary>The share of the two columns' values that both have. The two ends of edges usually share many.</summary>
    public double Overlap(ColumnProfile other)
    {
        int shared = Values.Count(other.Values.Contains);
        return shared / Math.Max(1.0, Values.Count + other.Values.Count - shared);
    }
}
