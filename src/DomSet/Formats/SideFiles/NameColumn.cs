namespace DomSet.Formats;

/// <summary>Finds the column of a side file that names the vertices. Among numbered vertices, several can seem to.</summary>
internal static class NameColumn
{
    private static readonly string[] Amounts =
        ["weight", "weights", "cost", "costs", "price", "value", "demand", "population"];
    private static readonly string[] Costs = ["cost", "costs", "price", "time", "duration", "seconds"];
    private static readonly string[] Demands =
        ["demand", "demands", "population", "pop", "inhabitants", "residents", "people", "households"];

    public static bool IsAmount(string name) => ColumnNames.Words(name).Exists(Amounts.Contains);

    /// <summary>Whether a header is another word for a "weight" or for a "demand", and not one for both.</summary>
    public static bool IsAkin(string name, string noun) =>
        ColumnNames.Words(name).Exists(word => noun switch
        {
            "weight" => Costs.Contains(word),
            "demand" => Demands.Contains(word),
            _ => word == noun + "s",
        });

    /// <param name="columns">A table with at least one row.</param>
    /// <param name="names">The graph's names.</param>
    /// <param name="mustDiffer">Whether no vertex may have two rows.</param>
    /// <param name="isGuess">Whether another column fits as well, and no header tells them apart.</param>
    public static int Choose(TableColumns columns, VertexNames names, bool mustDiffer, out bool isGuess)
    {
        int[] named = [.. Enumerable.Range(0, columns.Width).Select(column => Count(columns, column, names, mustDiffer))];
        int[] best = [.. Enumerable.Range(0, columns.Width).Where(column => named[column] == named.Max())];
        int headed = Array.FindIndex(columns.Names, name => VertexNames.IsHeading(name) && !IsAmount(name));
        isGuess = false;

        // A column that the header calls the vertices is the one, so that a mistyped name in it is reported.
        if (headed >= 0 && 2 * named[headed] > named.Max()
            && !best.Any(column => VertexNames.IsHeading(columns.NameOf(column))))
        {
            return headed;
        }

        best = Narrow(best, column => !IsAmount(columns.NameOf(column)));
        best = Narrow(best, column => column > 0 || !columns.HasIndex);
        best = Narrow(best, column => VertexNames.IsHeading(columns.NameOf(column)));
        isGuess = best.Length > 1;
        return best[0];
    }

    private static int Count(TableColumns columns, int column, VertexNames names, bool mustDiffer) => mustDiffer
        ? columns[column].Values.Count(cell => names.Find(cell) >= 0)
        : columns.Body.Count(row => names.Find(row[column]) >= 0);

    private static int[] Narrow(int[] columns, Predicate<int> isBetter) =>
        Array.Exists(columns, isBetter) ? Array.FindAll(columns, isBetter) : columns;
}
