using System.Diagnostics;

namespace DomSet.Experiments;

/// <summary>Reads tab-separated tables, prints Markdown ones, and summarises timings.</summary>
internal static class Tables
{
    public static List<Dictionary<string, string>> ReadTsv(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split('\t'))];
        if (lines.Length == 0 || lines.Any(line => line.Length != lines[0].Length))
            throw new InvalidDataException($"{path}: expected a header, and rows with as many columns");
        return [.. lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary(cell => cell.First, cell => cell.Second))];
    }

    public static void Header(params string[] titles)
    {
        Row(titles);
        Console.WriteLine("|---|" + string.Concat(Enumerable.Repeat("--:|", titles.Length - 1)));
    }

    public static void Row(params object?[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => $"{cell}".Replace("|", "\\|", StringComparison.Ordinal)))} |");

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    public static double Milliseconds(Action work)
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }
}
