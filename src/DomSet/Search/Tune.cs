namespace DomSet;

internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Cache = new();

    public static double Get(string name, double fallback) => Cache.GetOrAdd(name, static (key, value) => Environment.GetEnvironmentVariable(key) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value, fallback);
}
