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
    private const double OtherKind = 1.5;

    private const double Title = 5;
    private const double FurtherTitle = 3;
    private const double HeaderOfCsv = 3.5;
    private const double HeaderBetweenBlanks = 5;

    /// <summary>"0,1" is a common edge and pandas' default header. It stays within the margin, to be doubted.</summary>
    private const double NumberedHeader = Reading.Margin - 0.5;

    private const double Recurs = 10;
    private const double LooksLikeData = 4;
    private const double NumberAsName = 8;
    private const double CommonName = 4.5;

    private readonly List<SampleRow> _rows = sample.Rows;
    private readonly double?[] _misfits = new double?[sample.Rows.Count];
    private readonly double?[] _titleCosts = new double?[sample.Rows.Count];

    public int MostTitles => Math.Clamp(_rows.Count - 1, 0, TableSample.MaxTitleLines);

    /// <summary>A lone cell of several words is likelier a title than a vertex without a neighbour.</summary>
    public static bool StartsWithPhrase(List<SampleRow> rows) =>
        rows is [{ Texts: [var cell] }, ..] && cell.Count(letter => letter == ' ') > 1;

    /// <summary>How unlike the data the first so many rows are. A reading that sets them apart explains that.</summary>
    public double Misfit(int rows) =>
        rows == 0 ? 0 : Misfit(rows - 1) + (rows > _rows.Count ? 0 : _misfits[rows - 1] ??= MisfitOf(rows - 1));

    public double CostOfTitles(int rows) =>
        rows == 0 ? 0 : CostOfTitles(rows - 1) + (_titleCosts[rows - 1] ??= CostOfTitle(rows - 1));

    /// <summary>The cost of a row as the names of the columns below it.</summary>
    public double CostOfHeader(int index, string[] names, Ends ends)
    {
        List<SampleRow> below = _rows[(index + 1)..];
        List<string> values = [.. below.ConvertAll(row => row[ends.From]), .. below.ConvertAll(row => row[ends.To])];
        bool isBetweenBlanks = sample.Delimiter == Fields.Blanks;
        bool isUnderlined = sample.Dropped.Contains(new DroppedLine(_rows[index].Line + 1, LineRole.Rule));
        double cost = (isUnderlined ? -Reading.Decisive : 0) - (names is ["", _, _, ..] ? IndexColumn : 0);
        if (!names.SkipWhile(name => name.Length == 0).Where((name, column) => Cells.Count(name) != column).Any())
        {
            if (isBetweenBlanks || sample.LeadingComments.Count > 0)
                return cost + NumberedHeader + HeaderBetweenBlanks;
            bool isUnlikeVertices = values.Count > 0 && !values.Exists(value => value is "0" or "1" or "2" or "3");
            return cost + (isUnlikeVertices ? -1 : NumberedHeader);
        }

        string[] ownEnds = [names.ElementAtOrDefault(ends.From) ?? "", names.ElementAtOrDefault(ends.To) ?? ""];
        string[] first = names[..Math.Min(names.Length, MostColumns)];
        int likeValues = first.Count(Cells.IsNumber) + 2 * first.Count(name => name.StartsWith('{'));
        bool recurs = ownEnds.Any(name => name.Length > 0 && values.Contains(name))
            || first.Where((name, column) => Cells.IsWord(name) && Below(index, column).Contains(name)).Any();
        cost += isBetweenBlanks ? HeaderBetweenBlanks : HeaderOfCsv;
        cost += NumberAsName * Math.Min(2, likeValues);
        cost += recurs ? Recurs : values.Count == 0 ? LooksLikeData : -Novelty(values);
        return cost - EvidenceOfNames(names, ownEnds, values);
    }

    /// <summary>The same for names that stand in a comment, by their words alone.</summary>
    public double CostOfNames(string[] names, Ends ends) =>
        -EvidenceOfNames(names, [names[ends.From], names[ends.To]], _rows.ConvertAll(row => row[ends.From]));

    private static double EvidenceOfNames(string[] names, string[] ownEnds, List<string> values)
    {
        if (ColumnNames.FindEnds(names) is { } named)
            return Recurs + (ColumnNames.AreSurelyEnds(names[named.From], names[named.To]) ? Recurs : LooksLikeData);

        // "gene1 gene2" is a header, unless a gene3 follows; and "gene" above gene1 is one.
        if (ownEnds.All(name => HasDigit(name) && values.Exists(value => HasDigit(value) && StemOf(value) == StemOf(name))))
            return -LooksLikeData;
        bool namesPair = ColumnNames.FindMarkedPairs(names).Exists(pair => names[pair.From].Trim('#', '%').Length > 1);
        string[] first = names[..Math.Min(names.Length, MostColumns)];
        if (namesPair || CoordinateNames.NamePlaces(first))
            return Recurs;
        int common = first.Count(name => ColumnNames.IsCommon(name) || values.Exists(value => IsStemOf(name, value)));
        return CommonName * Math.Min(common, 2);
    }

    private static bool HasDigit(string name) => name.AsSpan().ContainsAnyInRange('0', '9');

    private static string StemOf(string name) => string.Concat(name.Split("0123456789".ToCharArray()));

    private static bool IsStemOf(string name, string value) => name.Length > 1 && value.Length > name.Length
        && value.StartsWith(name, StringComparison.OrdinalIgnoreCase) && !char.IsLower(value[name.Length]);

    /// <summary>The surprise of an edge whose ends are both in no other, where so many names come back.</summary>
    private static double Novelty(List<string> values)
    {
        HashSet<string> seen = [];
        HashSet<string> repeated = [.. values.Where(value => !seen.Add(value))];
        int singles = seen.Count - repeated.Count;
        return Math.Min(MostForNovelty, -2 * Math.Log2((singles + 1.0) / (values.Count + 1)));
    }

    /// <summary>Whether a number is whole; or the case of a word, and whether it has digits.</summary>
    private static string StyleOf(string cell)
    {
        if (Cells.IsNumber(cell))
            return Cells.Count(cell) >= 0 ? "0" : "0.0";
        bool hasLower = !cell.Equals(cell.ToUpperInvariant(), StringComparison.Ordinal);
        return (char.IsUpper(cell[0]) ? "A" : "_") + (hasLower ? "a" : "") + (HasDigit(cell) ? "0" : "");
    }

    /// <summary>The cells of a column in the rows that are surely data, without the missing ones.</summary>
    private List<string> Below(int index, int column)
    {
        int first = Math.Max(index + 1, Math.Min(TableSample.MaxTitleLines + 1, _rows.Count / 2));
        List<SampleRow> rows = _rows[first..Math.Min(_rows.Count, first + MostRowsCompared)];
        return rows.ConvertAll(row => row[column]).FindAll(cell => !Cells.IsMissing(cell));
    }

    private double MisfitOf(int index)
    {
        double bits = 0;
        for (int column = 0; column < Math.Min(_rows[index].Width, MostColumns); column++)
        {
            string cell = _rows[index][column];
            List<string> below = Below(index, column);
            if (below.Count == 0 || Cells.IsMissing(cell))
                continue;

            // By the rule of succession, what n cells never were has a chance of 1 in n + 2.
            double unseen = Math.Log2(below.Count + 2);
            string style = StyleOf(below[0]);
            if (below.TrueForAll(other => Cells.IsEntry(other) != Cells.IsEntry(cell)))
                bits += unseen + OtherKind;
            else if (style != StyleOf(cell) && !Cells.IsNumber(below[0]) && below.TrueForAll(other => StyleOf(other) == style))
                bits += Math.Min(MostForStyle, unseen - 1);
        }

        return Math.Min(bits, MostMisfit);
    }

    private double CostOfTitle(int index)
    {
        SampleRow row = _rows[index];
        List<SampleRow> later = _rows[(index + 1)..];
        bool fitsWidth = later.Skip(later.Count > 2 ? 1 : 0).Any(other => other.Width == row.Width);
        bool namesColumns = sample.UsualWidth - row.Width is 0 or 1 && ColumnNames.FindEnds(row.Texts) is not null;
        bool isEdge = row.StartsWithNumbers || row.HasPrintedAttributes;
        if (isEdge || namesColumns || (hasHeader == false && fitsWidth))
            return Reading.Decisive + MostMisfit;

        bool fitsStyle = row.Width > 1 && !row.Texts.Take(MostColumns).Where((cell, column) =>
            cell.Length > 0 && !Below(index, column).Exists(other => StyleOf(other) == StyleOf(cell))).Any();
        bool isBelowComment =
            index == 0 && sample.Dropped.Exists(line => line.Role == LineRole.Comment && line.Line < row.Line);
        int signsOfData = (fitsWidth ? 1 : 0) + (fitsStyle ? 1 : 0) + (isBelowComment ? 1 : 0);
        return (index == 0 ? Title : FurtherTitle) + (RecursIn(row, later, fitsWidth) ? Recurs : 0)
            + LooksLikeData * signsOfData;
    }

    /// <summary>A title may share a word such as "a" or a year with the data, but not its first one, nor most.</summary>
    private static bool RecursIn(SampleRow row, List<SampleRow> later, bool fitsWidth)
    {
        HashSet<string> own = [.. row.Texts];
        HashSet<string> heads = [];
        HashSet<string> cells = [];
        foreach (SampleRow other in later)
        {
            if (own.Contains(other[0]))
                heads.Add(other[0]);
            for (int column = 0; column < Math.Min(other.Width, MostColumns); column++)
            {
                if (other[column].Length > 0 && own.Contains(other[column]))
                    cells.Add(other[column]);
            }
        }

        int recurring = row.Texts.Count(cells.Contains);
        return cells.Contains(row[0]) || (recurring > 0 && (fitsWidth || 2 * recurring >= row.Width))
            || row.Texts.Any(cell => cell.Length > 1 && heads.Contains(cell) && Cells.IsWord(cell));
    }
}
