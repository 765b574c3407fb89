namespace DomSet.Formats;

/// <summary>What it costs to take one of a table's first rows for a title or for a header, and not for data.</summary>
internal sealed class TopRows(TableSample sample, bool? hasHeader)
{
    /// <summary>The evidence of an empty name above a first column, which is how an index is written.</summary>
    public const double IndexColumn = 10;

    private const int MostColumns = 12;
    private const int MostRowsCompared = 200;
    private const double MostMisfit = 18;
    private const double MostForStyle = 3;
    private const double MostForNovelty = 3;

    private const double Title = 5;
    private const double FurtherTitle = 3;
    private const double TitleBelowComment = 4;
    private const double HeaderOfCsv = 3.5;
    private const double HeaderBetweenBlanks = 5;

    /// <summary>"0,1" is a common edge and pandas' default header. It stays within the margin, so that it is always doubted.</summary>
    private const double NumberedHeader = Reading.Margin - 0.5;

    private const double Recurs = 10;
    private const double LooksLikeData = 4;
    private const double NumberAsName = 8;
    private const double CommonName = 4.5;

    private readonly List<SampleRow> _rows = sample.Rows;
    private readonly Dictionary<int, double> _misfits = [];
    private readonly Dictionary<int, double> _titleCosts = [];

    public int MostTitles => Math.Clamp(_rows.Count - 1, 0, TableSample.MaxTitleLines);

    /// <summary>How unlike the data the first so many rows are. A reading that sets them apart has explained that.</summary>
    public double Misfit(int rows) => SumOver(Math.Min(rows, _rows.Count), _misfits, MisfitOf);

    public double CostOfTitles(int rows) => SumOver(rows, _titleCosts, CostOfTitle);

    /// <summary>The cost of a row as the names of the columns below it.</summary>
    public double CostOfHeader(int index, string[] names, Ends ends)
    {
        SampleRow row = _rows[index];
        bool isBetweenBlanks = sample.Delimiter == Fields.Blanks;
        double cost = sample.Dropped.Contains((row.Line + 1, LineRole.Rule)) ? -Reading.Decisive : 0;
        if (names is ["", _, _, ..])
            cost -= IndexColumn;
        List<string> values = [.. _rows.Skip(index + 1).SelectMany(other => (string[])[other[ends.From], other[ends.To]])];
        if (names.Length > 1 && names.SkipWhile(name => name.Length == 0).Index().All(name => name.Item == $"{name.Index}"))
        {
            bool isUnlikeVertices = values.Count > 0 && !values.Exists(value => value is "0" or "1" or "2" or "3");
            return cost + (isBetweenBlanks || sample.LeadingComments.Count > 0 ? NumberedHeader + HeaderBetweenBlanks
                : isUnlikeVertices ? -1 : NumberedHeader);
        }

        cost += isBetweenBlanks ? HeaderBetweenBlanks : HeaderOfCsv;
        cost += NumberAsName * Math.Min(2, names.Count(Cells.IsNumber) + 2 * names.Count(name => name.StartsWith('{')));
        string[] ownEnds = [.. new[] { ends.From, ends.To }.Select(column => names.ElementAtOrDefault(column) ?? "")];
        bool recurs = ownEnds.Any(name => name.Length > 0 && values.Contains(name))
            || names.Take(MostColumns).Index().Any(name => Cells.IsWord(name.Item) && Below(index, name.Index).Contains(name.Item));
        cost += recurs ? Recurs : values.Count == 0 ? LooksLikeData : -Novelty(values);
        if (ColumnNames.FindEnds(names) is { } named)
            return cost - (ColumnNames.AreSurelyEnds(names[named.From], names[named.To]) ? 2 * Recurs : Recurs + LooksLikeData);

        // "gene1 gene2" is a header, unless a gene3 follows; and "gene" above gene1 is one.
        HashSet<string> stems = [.. values.Where(value => value.Any(char.IsDigit)).Select(StemOf)];
        if (ownEnds.All(name => name.Any(char.IsDigit) && stems.Contains(StemOf(name))))
            return cost + LooksLikeData;
        if (ColumnNames.FindMarkedPairs(names).Exists(pair => names[pair.From].Count(char.IsLetterOrDigit) > 1))
            return cost - Recurs;
        if (CoordinateNames.NamePlaces(names))
            return cost - Recurs;
        int common = names.Count(name => ColumnNames.IsCommon(name) || (name.Length > 1 && IsStemOfAny(name, values)));
        return cost - CommonName * Math.Min(common, 2);
    }

    private static double SumOver(int rows, Dictionary<int, double> known, Func<int, double> costOf) =>
        Enumerable.Range(0, rows).Sum(row => known.TryGetValue(row, out double cost) ? cost : known[row] = costOf(row));

    private static string StemOf(string name) => string.Concat(name.Where(letter => !char.IsDigit(letter)));

    private static bool IsStemOfAny(string name, List<string> values) => values.Exists(value =>
        value.Length > name.Length && value.StartsWith(name, StringComparison.OrdinalIgnoreCase) && !char.IsLower(value[name.Length]));

    /// <summary>The surprise of an edge whose ends are both in no other, where so many names come back.</summary>
    private static double Novelty(List<string> values)
    {
        double shareOfSingles = (values.CountBy(value => value).Count(entry => entry.Value == 1) + 1.0) / (values.Count + 1);
        return Math.Min(MostForNovelty, -2 * Math.Log2(shareOfSingles));
    }

    /// <summary>The case of a word, and whether it has digits; or whether a number is whole.</summary>
    private static (bool IsWord, bool IsCapitalized, bool HasLower, bool HasDigit) StyleOf(string cell) => Cells.IsNumber(cell)
        ? (false, false, false, Cells.Count(cell) >= 0)
        : (true, char.IsUpper(cell[0]), cell.Any(char.IsLower), cell.Any(char.IsDigit));

    /// <summary>The cells of a column in the rows that are surely data, without the missing ones.</summary>
    private List<string> Below(int index, int column)
    {
        int first = Math.Max(index + 1, Math.Min(TableSample.MaxTitleLines + 1, _rows.Count / 2));
        return [.. _rows.Skip(first).Take(MostRowsCompared).Select(row => row[column]).Where(cell => !Cells.IsMissing(cell))];
    }

    private double MisfitOf(int index)
    {
        double bits = 0;
        foreach ((int column, string cell) in _rows[index].Texts.Take(MostColumns).Index())
        {
            List<string> below = Below(index, column);
            if (below.Count == 0 || Cells.IsMissing(cell))
                continue;
            double unseen = Math.Log2(below.Count + 2);
            if (below.TrueForAll(other => Cells.IsEntry(other) != Cells.IsEntry(cell)))
                bits += unseen + 1.5;
            else if (below.Select(StyleOf).Distinct().ToList() is [var style] && style != StyleOf(cell) && style.IsWord)
                bits += Math.Min(MostForStyle, unseen - 1);
        }

        return Math.Min(bits, MostMisfit);
    }

    private double CostOfTitle(int index)
    {
        SampleRow row = _rows[index];
        List<SampleRow> later = _rows[(index + 1)..];
        bool fitsWidth = later.Skip(later.Count > 2 ? 1 : 0).Any(other => other.Width == row.Width);
        bool namesColumns = row.Width >= sample.UsualWidth - 1 && row.Width <= sample.UsualWidth && ColumnNames.FindEnds(row.Texts) is not null;
        if (row.StartsWithNumbers || namesColumns || (hasHeader == false && fitsWidth))
            return Reading.Decisive + MostMisfit;

        // A title may share a word such as "a" or a year with the data, but not its first one, nor most.
        HashSet<string> cells = [.. later.SelectMany(other => other.Texts.Take(MostColumns)).Where(cell => cell.Length > 0)];
        int recurring = row.Texts.Count(cells.Contains);
        bool namesAHead = row.Texts.Any(cell => cell.Length > 1 && Cells.IsWord(cell) && later.Exists(other => other[0] == cell));
        bool recurs = cells.Contains(row[0]) || namesAHead || (recurring > 0 && (fitsWidth || 2 * recurring >= row.Width));
        bool fitsStyle = row.Width > 1 && row.Texts.Take(MostColumns).Index().All(cell =>
            cell.Item.Length == 0 || Below(index, cell.Index).Exists(other => StyleOf(other) == StyleOf(cell.Item)));
        bool isBelowComment = sample.Dropped.Exists(line => line.Role == LineRole.Comment && line.Line < row.Line);
        return (index == 0 ? Title : FurtherTitle) + (recurs ? Recurs : 0) + (fitsWidth ? LooksLikeData : 0)
            + (fitsStyle ? LooksLikeData : 0) + (isBelowComment && index == 0 ? TitleBelowComment : 0);
    }
}
