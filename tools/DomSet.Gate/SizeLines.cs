using System.Globalization;

namespace DomSet.Gate;

/// <summary>
/// The sizes that a user's benchmarks print, as "domset-size: 42". Each belongs to the benchmark that BenchmarkDotNet has
/// last announced, so a project needs no reference to the gate.
/// </summary>
internal static class SizeLines
{
    private const string Announcement = "// Benchmark: ";
    private const string Mark = "domset-size:";

    /// <summary>Each with its benchmark's display name.</summary>
    public static IEnumerable<(string Benchmark, double Size)> Read(string log)
    {
        string? benchmark = null;
        foreach ((int index, string line) in File.ReadLines(log).Index())
        {
            if (line.StartsWith(Announcement, StringComparison.Ordinal))
                benchmark = line[Announcement.Length..].Trim();
            if (benchmark is null || !line.StartsWith(Mark, StringComparison.Ordinal))
                continue;

            // A weight may have been printed with a decimal comma.
            yield return double.TryParse(line[Mark.Length..].Replace(',', '.'), NumberStyles.Float,
                CultureInfo.InvariantCulture, out double size)
                ? (benchmark, size)
                : throw new InvalidDataException($"{log}: line {index + 1}: expected a number after '{Mark}'");
        }
    }
}
