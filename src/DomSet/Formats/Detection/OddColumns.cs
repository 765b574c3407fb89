using System.Globalization;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Finds the columns that are unlike their neighbours within a vector, such as a score or a year beside an embedding. Where
/// the columns are all unlike, as measured features are, none is odd.
/// </summary>
internal static class OddColumns
{
    private const int FewestAlike = 3;
    private const int MostRowsLooked = 100;

    /// <summary>Columns are alike in size within this factor of the middle one.</summary>
    private const double SizeFactor = 5;

    public static IEnumerable<int> Among(TableColumns columns, int[] axes)
    {
        if (axes.Length <= FewestAlike || columns.Body.Count < 2)
            return [];
        List<SampleRow> rows = columns.Body[..Math.Min(MostRowsLooked, columns.Body.Count)];
        double[] sizes = Array.ConvertAll(axes, axis => rows.Average(row => SizeOf(row[axis])));
        double middle = sizes.Order().ElementAt(sizes.Length / 2);
        IEnumerable<int> byName = columns.Names.Length == 0 ? [] : Few(place => StemOf(columns.NameOf(axes[place])));
        return byName
            .Union(Few(place =>
                rows.Exists(row => row[axes[place]].AsSpan().ContainsAny(".,eE")) ? "fraction" : "whole", usual: "fraction"))
            .Union(Few(place => middle > 0 && sizes[place] > SizeFactor * middle ? "large" : "usual", usual: "usual"));

        // Only a few columns at either end may differ from all the others.
        IEnumerable<int> Few(Func<int, string> kindOf, string? usual = null)
        {
            string[] kinds = [.. Indices.Range(0, axes.Length).Select(kindOf)];
            usual ??= kinds[kinds.Length / 2];
            int first = Array.IndexOf(kinds, usual);
            int end = Array.LastIndexOf(kinds, usual) + 1;
            bool areAlike = first >= 0 && end - first >= Math.Max(FewestAlike, 2 * (axes.Length - (end - first)))
                && kinds[first..end].All(kind => kind == usual);
            return areAlike ? [.. axes[..first], .. axes[end..]] : [];
        }
    }

    private static double SizeOf(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? Math.Abs(value)
            : 0;

    /// <summary>What a name shares with the others of its series, as in dim_7; single letters are a series too.</summary>
    private static string StemOf(string name) => name.Length == 1 ? "" : name.TrimEnd("0123456789".ToCharArray());
}
