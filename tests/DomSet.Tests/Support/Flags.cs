using System.Globalization;

namespace DomSet.Tests;

/// <summary>Reading options in short, so that a case fits on a line: "cover columns=2,3 where=d&lt;5".</summary>
internal static class Flags
{
    public static ReadOptions Parse(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(flag => flag.Split('=', 2))
        .Aggregate(new ReadOptions(), (options, flag) => flag[0] switch
        {
            "columns" => options with { Columns = flag[1].Split(',') },
            "where" => options with { Where = [.. options.Where ?? [], flag[1]] },
            "radius" => options with { Radius = double.Parse(flag[1], CultureInfo.InvariantCulture) },
            "metres" => options with
            {
                Radius = double.Parse(flag[1], CultureInfo.InvariantCulture),
                RadiusIsInMetres = true
            },
            "centers" => options with { Centers = int.Parse(flag[1], CultureInfo.InvariantCulture) },
            "metric" => options with { Metric = Enum.Parse<Metric>(flag[1], ignoreCase: true) },
            "length" => options with { Length = flag[1] },
            "names" => options with { Names = flag[1] },
            "format" => options with { Format = Enum.Parse<GraphFormat>(flag[1]) },
            "header" => options with { HasHeader = flag[1] == "yes" },
            "cover" => options with { Cover = true },
            "transpose" => options with { Transpose = true },
            "directed" => options with { Graph = new GraphOptions { Directed = true } },
            _ => throw new ArgumentException(flag[0]),
        });
}
