namespace DomSet.Formats;

/// <summary>What an edge list says about its graph, in comments or in a first row of counts.</summary>
internal sealed class EdgeListDeclarations
{
    /// <summary>KONECT opens with "% sym unweighted" and "% m n n"; SNAP has "# Nodes: n Edges: m".</summary>
    public EdgeListDeclarations(List<string> comments)
    {
        foreach (string comment in comments)
        {
            switch (comment.ToLowerInvariant().Split([' ', '\t', ',', ';', '%', '#'], StringSplitOptions.RemoveEmptyEntries))
            {
                case [("sym" or "asym" or "bip") and var kind, _] when comment[0] == '%':
                    (IsKonect, IsBipartite, IsSymmetric) = (true, kind == "bip", kind != "asym");
                    break;
                case [var edges, var vertices, var again] when IsKonect && !IsBipartite && vertices == again:
                    Take(vertices, edges);
                    break;
                case [_, var left, var right] when IsBipartite && Cells.Count(left) >= 0 && Cells.Count(right) >= 0:
                    Sides = [Cells.Count(left), Cells.Count(right)];
                    break;
                case ["nodes:", var vertices, "edges:", var edges]:
                    Take(vertices, edges);
                    break;
                case ["undirected", "graph" or "graph:", ..]:
                    IsSymmetric = true;
                    break;
            }
        }
    }

    public bool IsKonect { get; }

    /// <summary>Whether its kind of header says that the vertices count from 1, as Matrix Market's "n n m" does.</summary>
    public bool CountsFromOne { get => field || IsKonect; private set; }

    public bool IsBipartite { get; }

    public bool IsSymmetric { get; }

    /// <summary>The sizes of a bipartite graph's two sides, if they are given.</summary>
    public long[]? Sides { get; }

    public long? Vertices { get; private set; }

    public long? Edges { get; private set; }

    /// <summary>A first row that is either an edge or the counts. Only the whole file can tell.</summary>
    public DoubtfulRow? Doubtful { get; private set; }

    /// <summary>
    /// Takes "n", "n" above "m", "n m", "n n m" or GWT's "0 n layer column" from the first rows, and returns how many rows
    /// that is.
    /// </summary>
    /// <param name="rows">The rows below any titles.</param>
    /// <param name="forced">Whether the user says that the first is a header.</param>
    /// <param name="mayWait">
    /// Whether a doubtful row can be judged at the end. One that has a value for a rule cannot.
    /// </param>
    public int TakeCountRows(List<SampleRow> rows, bool forced, bool mayWait)
    {
        if (!rows[0].IsAllCounts)
        {
            Vertices = rows is [var first, { Width: 3 }, ..] ? CountedListReader.DeclaredBy(first) : null;
            return Vertices is null ? 0 : 1;
        }

        long[] numbers = rows[0].Counts;
        if (numbers.Length == 1)
        {
            Vertices = numbers[0];
            Edges = rows is [_, { Width: 1, IsAllCounts: true } second, ..] ? Cells.Count(second[0]) : null;
            return Edges is null ? 1 : 2;
        }

        if (numbers.Length != 2 && !(numbers.Length == 3 && numbers[0] == numbers[1]))
            return forced ? 1 : 0;
        CountsFromOne = numbers.Length == 3;
        bool lacksValue = rows is [{ Width: 2 }, { Width: > 2 }, ..]
            && (!mayWait || (numbers[1] == rows.Count - 1 && rows.Skip(1).All(row => row.Width > 2)));
        if (forced || lacksValue || rows is [{ Width: 3 }, { Width: 2 }, ..])
            Take(numbers[0], numbers[^1]);
        else if (mayWait && CouldCount(rows, numbers))
            Doubtful = new DoubtfulRow(rows[0].Line, (int)numbers[0], (int)numbers[1], numbers[^1]);
        return Vertices is null && Doubtful is null ? 0 : 1;
    }

    public void Take(long vertices, long edges)
    {
        Vertices = vertices;
        Edges = edges;
    }

    private static bool CouldCount(List<SampleRow> rows, long[] numbers) =>
        numbers[0] < GraphBuilder.MaxVertices && numbers[1] < int.MaxValue
            && rows[0].Texts.All(cell => cell == "0" || cell[0] != '0')
        && rows.Skip(1).SelectMany(row => row.Texts.Take(2)).Select(Cells.Count)
        .All(vertex => vertex >= 0 && vertex <= numbers[0]);

    private void Take(string vertices, string edges)
    {
        if (Cells.Count(vertices) >= 0 && Cells.Count(edges) >= 0)
            Take(Cells.Count(vertices), Cells.Count(edges));
    }
}
