namespace DomSet.Formats;

/// <summary>Calls a file that we do not read what it is. Those in text would otherwise pass for an edge list.</summary>
internal static class ForeignFormats
{
    private const int MostLines = 200;

    /// <summary>Throws if the input starts as a foreign format does.</summary>
    public static void RefuseBySignature(LineReader lines) => Refuse(lines, Signatures.Of(lines.Unread), "is");

    /// <summary>The same for a file that can only be a table, such as one of sites or weights.</summary>
    public static void RefuseAsTable(LineReader lines)
    {
        RefuseBySignature(lines);
        if (lines.Unread.Contains((byte)0))
            throw lines.ErrorAt(0, "this is binary data, and no table; save the table as CSV");
    }

    /// <summary>Throws if the input's lines are those of a foreign format.</summary>
    public static void Refuse(LineReader lines)
    {
        List<string> head = Head(lines.Unread);
        string? name = Ucinet(head) ?? Leda(head) ?? Cnf(head) ?? Digraph6(head) ?? Gedcom(head) ?? Octave(head)
            ?? Multiplex(head) ?? Lgl(head, lines.Input) ?? Tsplib(head) ?? Tulip(head) ?? Sections(head)
            ?? Tgf(head, lines.Input) ?? LinearProgram(head);
        Refuse(lines, name is null
            ? OfOtherData(head, lines.Input)
            : new ForeignFormat(name, Signatures.AsGraph), "looks like");
    }

    private static void Refuse(LineReader lines, ForeignFormat? format, string verb)
    {
        if (format is not null)
            throw lines.ErrorAt(0, $"this {verb} {format.Name}, which DomSet does not read; {format.Remedy}").AsNoGraph();
    }

    /// <summary>The formats of road networks, grids, pipes, sequences and molecules.</summary>
    private static ForeignFormat? OfOtherData(List<string> head, InputEntry input)
    {
        const string AsCase = "save it as a MATPOWER case, or its branches as CSV";
        const string AsPairs = "compute a similarity for each pair first, and give that table with --where";
        string first = head.FirstOrDefault("");
        return first switch
        {
            _ when head.Contains("<end of metadata>") => new("a TNTP file", "save the rows below its metadata as CSV"),
            _ when head.Exists(line =>
                line is ['0', ..] && line.Contains("end of ", StringComparison.Ordinal) && line.Contains('/'))
                || (input.IsNamed(".raw") && first.TrimStart('@', '!') is ['0' or 'i', ',' or ' ' or 'c', ..]
                    && first.Contains(',')) =>
                new("a PSS/E RAW case", AsCase),
            _ when Has(head, "bus data follows") => new("an IEEE common data file", AsCase),
            _ when Has(head, "new circuit.") || Has(head, "new line.") =>
                new("an OpenDSS model", "save its lines' buses as CSV"),
            _ when head.Contains("[junctions]") => new("an EPANET or SWMM model", "save the two nodes of each link as CSV"),
            _ when Has(head, "@relation") && Has(head, "@attribute") => new("an ARFF file", "save its table as CSV"),
            "mode: set" or "mode: count" or "mode: atomic" =>
                new("a Go coverage profile", "list each test's blocks as pairs for --cover"),
            _ when first.StartsWith("##fileformat=vcf", StringComparison.Ordinal) => new("a VCF file", AsPairs),
            ['>', not '>', ..] when head is [_, var letters, ..] && letters.All(IsSequenceLetter) => new("FASTA", AsPairs),
            ['@', ..] when head is [_, var letters, ['+', ..], ..] && letters.All(IsSequenceLetter) => new("FASTQ", AsPairs),
            _ when head.Exists(line => line.EndsWith(" v2000", StringComparison.Ordinal)) || input.IsNamed(".smi") =>
                new("a file of molecules", "save their fingerprints with np.save, for --metric tanimoto"),
            ['(', .., ';'] when head.Count == 1 && first.Contains(',') => new("a Newick tree", AsPairs),
            _ => null,
        };

        static bool IsSequenceLetter(char letter) => char.IsAsciiLetter(letter) || letter is '-' or '*';
    }
    private static List<string> Head(ReadOnlySpan<byte> text)
    {
        const int LongestLooked = 200;
        var head = new List<string>();
        while (!text.IsEmpty && head.Count < MostLines)
        {
            ReadOnlySpan<byte> line = Fields.Trim(LineReader.TakeLine(ref text));
            if (!line.IsEmpty)
                head.Add(TextDecoding.Decode(line[..Math.Min(line.Length, LongestLooked)]).ToLowerInvariant());
        }

        return head;
    }

    private static string[] Words(string line) =>
        line.Replace('=', ' ').Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);

    private static bool Has(List<string> head, string start) =>
        head.Exists(line => line.StartsWith(start, StringComparison.Ordinal));

    private static string FirstContent(List<string> head) => head.Find(line => line[0] is not ('#' or '%')) ?? "";

    /// <summary>"DL n=4", or "DL" above "N=4".</summary>
    private static string? Ucinet(List<string> head)
    {
        string[] words = [.. head.SkipWhile(line => line[0] is '#' or '%').Take(2).SelectMany(Words)];
        bool opens = words is ["dl", "n" or "nr" or "nc" or "nm" or "format", ..];
        return opens && (head.Take(2).Any(line => line.Contains('=')) || Has(head, "data")) ? "UCINET DL" : null;
    }

    private static string? Leda(List<string> head) => FirstContent(head) == "leda.graph" ? "LEDA" : null;

    private static string? Cnf(List<string> head) =>
        head.Exists(line => Words(line) is ["p", "cnf" or "wcnf", _, _, ..]) ? "a formula in DIMACS CNF" : null;

    private static string? Digraph6(List<string> head)
    {
        string first = FirstContent(head);
        bool isBare = first is ['&', _, ..] && !first.AsSpan(1).ContainsAnyExceptInRange('?', '~');
        return isBare || first.StartsWith(">>digraph6<<", StringComparison.Ordinal) ? "digraph6" : null;
    }

    private static string? Gedcom(List<string> head) =>
        FirstContent(head) == "0 head" && head.Skip(1).Any(line => line.StartsWith("1 ", StringComparison.Ordinal))
            ? "GEDCOM"
            : null;

    /// <summary>One plain matrix is rows of numbers below comments, and is read as such.</summary>
    private static string? Octave(List<string> head)
    {
        List<string> types = head.FindAll(line => line.StartsWith("# type:", StringComparison.Ordinal));
        bool isOneMatrix = types is ["# type: matrix" or "# type: bool matrix"] && Has(head, "# rows:");
        return Has(head, "# name:") && types.Count > 0 && !isOneMatrix ? "an Octave data file" : null;
    }

    /// <summary>The multinet format, with sections such as #LAYERS and #ACTORS.</summary>
    private static string? Multiplex(List<string> head)
    {
        int sections = head.Count(line =>
            line is "#type" or "#layers" or "#actors" or "#actor attributes" or "#edge attributes" or "#version");
        bool saysSo = head.Exists(line => Words(line) is ["#type", "multiplex" or "multilayer"]);
        return saysSo || sections > 1 || (sections == 1 && head.Contains("#edges")) ? "a multiplex network" : null;
    }

    /// <summary>"# vertex" above its neighbours, one a line and perhaps with a weight.</summary>
    private static string? Lgl(List<string> head, InputEntry input)
    {
        List<string[]> rows = head.ConvertAll(Words);
        if (rows is not [["#", _], ..]
            || rows.Exists(row => row.Length is 0 or > 2 || (row.Length == 2 && row[0] != "#" && !Cells.IsNumber(row[1]))))
        {
            return null;
        }

        HashSet<string> headings = [.. rows.Where(row => row[0] == "#").Select(row => row[^1])];
        List<string[]> neighbors = rows.FindAll(row => row[0] != "#");
        bool isInterleaved = rows.SkipWhile(row => row[0] == "#").Any(row => row[0] == "#");
        bool namesHeadings = isInterleaved && neighbors.Exists(row => headings.Contains(row[0]));
        bool hasNoEdges = neighbors.Count > 2
            && neighbors.TrueForAll(row => row.Length == 1 || (Cells.IsWord(row[0]) && Cells.HasFraction(row[1])));
        return input.IsNamed(".lgl") || namesHeadings || (hasNoEdges && isInterleaved) ? "LGL" : null;
    }

    /// <summary>Ids with their labels, a line with a lone #, and edges between those ids.</summary>
    private static string? Tgf(List<string> head, InputEntry input)
    {
        int mark = head.IndexOf("#");
        List<string[]> nodes = head[..Math.Max(mark, 0)].ConvertAll(Words);
        HashSet<string?> ids = [.. nodes.Select(row => row.FirstOrDefault())];
        bool areNodes = nodes.Count > 1 && ids.Count == nodes.Count && !head.Take(mark).Any(line => line[0] is '#' or '%')
            && nodes.TrueForAll(row => row.Length < 2 || row[0] == row[1] || !ids.Contains(row[1]));
        bool areEdges = mark + 1 < head.Count
            && head.Skip(mark + 1).Select(Words).All(row => row.Length > 1 && row.Take(2).All(ids.Contains));
        return input.IsNamed(".tgf") || (areNodes && areEdges) ? "the Trivial Graph Format (TGF)" : null;
    }

    /// <summary>The LP formats of lp_solve and CPLEX, and MPS.</summary>
    private static string? LinearProgram(List<string> head)
    {
        bool hasObjective = head.Exists(line =>
            line.Split(':')[0].Trim() is "min" or "max" or "minimize" or "minimise" or "maximize" or "maximise");
        bool hasConstraints =
            head.Exists(line => line is "subject to" or "st" || Words(line).Contains("+") && line.Contains('='));
        bool isMps = head.Contains("rows") && Has(head, "name") && Has(head, "n ");
        return (hasObjective && hasConstraints) || isMps ? "a linear program (LP)" : null;
    }

    private static string? Tsplib(List<string> head) =>
        head.Exists(line => line is "edge_weight_section" or "edge_data_section") ? "TSPLIB without coordinates" : null;

    private static string? Tulip(List<string> head) =>
        FirstContent(head).StartsWith("(tlp ", StringComparison.Ordinal) ? "Tulip TLP" : null;

    /// <summary>Formats with a table of nodes above a table of edges.</summary>
    private static string? Sections(List<string> head)
    {
        string first = FirstContent(head);
        if (first.StartsWith("nodedef>", StringComparison.Ordinal))
            return "GUESS GDF";
        if (first is "*node data" or "*tie data")
            return "Netdraw VNA";
        return first.StartsWith("33d32945", StringComparison.Ordinal) ? "SteinLib STP" : null;
    }
}
