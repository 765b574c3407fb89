using BenchmarkDotNet.Attributes;
using DomSet.Spaces;

namespace DomSet.Benchmarks;

/// <summary>All pairs of 100,000 fingerprints within a Tanimoto distance of 0.3. The plain loop does a twentieth.</summary>
[WarmupCount(0), IterationCount(1), InvocationCount(1)]
public class FingerprintBenchmarks
{
    private const double Radius = 0.3;

    private readonly Fingerprints _fingerprints = Clusters.Fingerprints(count: 100_000, bits: 2048);

    [Benchmark]
    public long TwentiethByPlainPopcount()
    {
        long pairs = 0;
        for (int first = 0; first < _fingerprints.VertexCount; first += 20)
        {
            for (int second = 0; second < first; second++)
                pairs += _fingerprints.Distance(first, second) <= Radius ? 1 : 0;
        }

        return pairs;
    }

    [Benchmark]
    public long AllBySieve() => Clusters.CountPairs(_fingerprints, Radius);
}
