using System.Text;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Knows what people call the two ends of an edge.</summary>
internal static class ColumnNames
{
    private const int WidestHeader = 200;

    private static readonly string[] Fillers = ["node", "vertex", "id", "name", "bus"];

    /// <summary>Names that mean the two ends by themselves, the surest first.</summary>
    private static readonly string[][] Pairs =
    [
        ["source", "target"], ["from", "to"], ["src", "dst"], ["src", "dest"], ["src", "trg"], ["src", "tgt"],
        ["source", "destination"], ["source", "dest"], ["origin", "destination"], ["start", "end"], ["tail", "head"],
        ["parent", "child"], ["sender", "receiver"], ["1", "2"], ["a", "b"], ["u", "v"], ["i", "j"],
    ];

    /// <summary>Words that tell apart two columns of one kind, as in SNP_A and SNP_B.</summary>
    private static readonly string[][] Markers =
    [
        .. Pairs, ["ref", "query"], ["reference", "query"], ["query", "subject"], ["query", "target"],
        ["left", "right"], ["first", "second"], ["bait", "prey"], ["qseqid", "sseqid"], ["f", "t"], ["fbus", "tbus"],
    ];

    /// <summary>Words for what is measured about a pair, rather than for one of its ends.</summary>
    private static readonly string[] Measures =
        ["distance", "dist", "length", "weight", "cost", "score", "similarity", "time", "timestamp", "duration", "value"];

    /// <summary>Words that head a column far more often than they name a vertex.</summary>
    private static readonly string[] Kinds =
    [
        .. Fillers, .. Measures, "type", "kind", "label", "interaction", "relation", "partner", "neighbor", "neighbour",
        "friend", "follower", "user", "person", "author", "actor", "item", "element", "set", "candidate", "member",
        "group", "test", "function", "file", "line", "requirement", "gene", "protein", "drug", "disease", "genome",
        "sample", "species", "site", "facility", "depot", "station", "sensor", "customer", "product", "city", "place",
        "query", "reference", "subject", "object",
    ];

    public static bool IsCommon(string name) => Words(name) is [var first, ..] and { Count: <= 3 } words
        && !words.Exists(word => char.IsDigit(word[0])) && (Kinds.Contains(first) || Kinds.Contains(words[^1].TrimEnd('s')));

    /// <summary>Whether these are a header even above vertices of the same names, as "start end" is not.</summary>
    public static bool AreSurelyEnds(string from, string to) =>
        Pairs.Take(2).Any(pair => WithoutFillers(Plain(from)) == pair[0] && WithoutFillers(Plain(to)) == pair[1]);

    /// <summary>The columns of the two ends if these cells are a header that we know; otherwise null.</summary>
    public static Ends? FindEnds(string[] cells)
    {
        if (cells.Length > WidestHeader)
            return null;
        string[] plain = Array.ConvertAll(cells, Plain);
        string[] cores = Array.ConvertAll(plain, WithoutFillers);
        foreach (string[] pair in Pairs)
        {
            int from = Find(pair[0]);
            int to = Find(pair[1]);
            if (from >= 0 && to >= 0)
                return new Ends(from, to);
        }

        return null;

        // "a b" is an edge, but "node_a node_b" is a header.
        int Find(string name)
        {
            for (int column = 0; column < cores.Length; column++)
            {
                if (cores[column] == name && (name.Length > 1 || plain[column] != name))
                    return column;
            }

            return -1;
        }
    }

    /// <summary>The pairs of columns whose names differ by a marker alone.</summary>
    public static List<Ends> FindMarkedPairs(string[] cells)
    {
        var pairs = new List<Ends>();
        List<string>[] words = cells.Length > WidestHeader ? [] : Array.ConvertAll(cells, Words);
        for (int first = 0; first < words.Length; first++)
        {
            for (int second = first + 1; second < words.Length; second++)
            {
                if (cells[first].Any(char.IsLetter) && DifferByMarker(words[first], words[second]))
                    pairs.Add(new Ends(first, second));
            }
        }

        return pairs;
    }

    public static bool IsMeasure(string name) => Words(name) is [var word, ..] and { Count: <= 2 } words
        && Measures.Contains(word) && !words.Exists(Fillers.Contains);

    /// <summary>
    /// The name's words in lower case. A word ends at a sign, before a capital, and where digits start or end.
    /// </summary>
    public static List<string> Words(string name)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        char previous = ' ';
        foreach (char letter in name + " ")
        {
            bool startsWord = (char.IsUpper(letter) && char.IsLower(previous))
                || char.IsDigit(letter) != char.IsDigit(previous);
            if (word.Length > 0 && (startsWord || !char.IsLetterOrDigit(letter)))
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (char.IsLetterOrDigit(letter))
                word.Append(char.ToLowerInvariant(letter));
            previous = letter;
        }

        return words;
    }

    private static bool DifferByMarker(List<string> first, List<string> second)
    {
        if (first.Count != second.Count)
            return false;
        int[] differing = [.. Indices.Range(0, first.Count).Where(index => first[index] != second[index])];
        if (differing is not [int place])
            return false;
        return Array.Exists(Markers, pair => pair.Contains(first[place]) && pair.Contains(second[place]));
    }

    private static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string WithoutFillers(string name)
    {
        foreach (string filler in Fillers)
            name = name.Replace(filler, "", StringComparison.Ordinal);
        return name;
    }
}

/// <summary>The two columns of an edge's ends.</summary>
internal sealed record Ends(int From, int To)
{
    public static Ends FirstTwo { get; } = new(0, 1);

    public bool Has(int column) => column == From || column == To;
}
