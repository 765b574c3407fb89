using System.Text;

namespace DomSet.Formats;

/// <summary>
/// The columns of a table of relatives in which a family and an individual together name a sample, as in KING and PLINK.
/// </summary>
/// <param name="Families">One column for each end, or the same for both.</param>
/// <param name="Individuals">The ends.</param>
internal sealed record FamilyColumns(Ends Families, Ends Individuals)
{
    /// <summary>No name in a table holds this.</summary>
    private const char Separator = '\u001F';

    private static readonly string[] FamilyWords =
        ["fid", "fam", "famid", "family", "familyid", "ped", "pedigree", "kindred"];

    private static readonly string[] IndividualWords = ["id", "iid", "ind", "indid", "individual", "sample", "person"];

    public static FamilyColumns? Find(TableColumns columns)
    {
        List<Ends> pairs = ColumnNames.FindMarkedPairs(columns.Names);
        Ends? families = pairs.Find(pair => Has(pair.From, FamilyWords));
        Ends? individuals =
            pairs.Find(pair => pair != families && Has(pair.From, IndividualWords) && !Has(pair.From, FamilyWords));

        // Maps number their rows in a column FID.
        int shared = Array.FindIndex(columns.Names, name => name.TrimStart('#') == "FID");
        if (families is null && shared >= 0 && !columns[shared].IsCounting)
            families = new Ends(shared, shared);
        return families is null || individuals is null ? null : new FamilyColumns(families, individuals);

        bool Has(int column, string[] words) => ColumnNames.Words(columns.Names[column]).Exists(words.Contains);
    }

    /// <summary>A name that tells the sample from all others. It never starts with a quote.</summary>
    public static byte[] Join(string family, string individual) =>
        Encoding.UTF8.GetBytes($"{Separator}{family}{Separator}{individual}");

    /// <summary>
    /// The individuals' own names if no two share one. Otherwise each follows its family, as PLINK's lists have it.
    /// </summary>
    public static string[] Shorten(string[] joined)
    {
        string[] own = Array.ConvertAll(joined, name => name[(name.LastIndexOf(Separator) + 1)..]);
        if (own.Distinct().Count() == own.Length)
            return own;
        string[] spaced = Array.ConvertAll(joined, name => name[1..].Replace(Separator, ' '));
        return spaced.Distinct().Count() == spaced.Length ? spaced : Array.ConvertAll(joined, name => name[1..]);
    }
}
