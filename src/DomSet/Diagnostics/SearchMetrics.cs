using System.Diagnostics.Metrics;

namespace DomSet.Diagnostics;

/// <summary>The meter "DomSet": where the search that reported last stands. Only a search loads it.</summary>
internal static class SearchMetrics
{
    private static readonly Meter Meter = new("DomSet");
    private static readonly Gauge<long> Size =
        Meter.CreateGauge<long>("domset.search.size", "{vertex}", "Members of the best set.");
    private static readonly Gauge<double> Weight =
        Meter.CreateGauge<double>("domset.search.weight", null, "Weight of the best set.");
    private static readonly Gauge<double> Bound =
        Meter.CreateGauge<double>("domset.search.lower_bound", null, "No set weighs less.");

    public static bool IsWatched => Size.Enabled || Weight.Enabled || Bound.Enabled;

    public static void Record(int size, double weight, double lowerBound)
    {
        Size.Record(size);
        Weight.Record(weight);
        Bound.Record(lowerBound);
    }
}
