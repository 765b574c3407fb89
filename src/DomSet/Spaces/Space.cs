using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Answers who is within a radius of whom, without a graph. It is immutable. Its own distance keeps the triangle inequality,
/// and rises with the one that users state.
/// </summary>
/// <param name="vertexCount">Candidates and targets together.</param>
/// <param name="siteCount">
/// If given, so many vertices come first and are the candidates, and the others are the targets.
/// </param>
internal abstract class Space(int vertexCount, int? siteCount)
{
    private const int Samples = 256;

    public int VertexCount => vertexCount;

    public bool HasSites => siteCount is not null;

    public int CandidateCount => siteCount ?? vertexCount;

    public int FirstTarget => siteCount ?? 0;

    public int TargetCount => vertexCount - FirstTarget;

    /// <summary>Whether the way from one vertex to another can differ from the way back.</summary>
    public virtual bool IsDirected => false;

    /// <summary>Whether a ball falls into few cells of a smaller radius, and those are quickly found.</summary>
    public virtual bool HasCells => false;

    public abstract Radius RadiusOf(double stated);

    public virtual double Stated(double distance) => distance;

    /// <summary>No distance lies strictly between this and the result.</summary>
    public virtual double Next(double distance) => distance;

    /// <summary>The distance between two vertices, or null if only a search could tell.</summary>
    public virtual double? Between(int first, int second) => null;

    /// <summary>Some targets, to be asked which of them a candidate reaches.</summary>
    /// <param name="vertices">Distinct; or null for all.</param>
    public Group Targets(int[]? vertices = null) =>
        Gather(vertices ?? [.. Enumerable.Range(FirstTarget, TargetCount)], areCandidates: false);

    /// <summary>Some candidates, to be asked which of them reach a target.</summary>
    /// <param name="vertices">Distinct; or null for all.</param>
    public Group Candidates(int[]? vertices = null) =>
        Gather(vertices ?? [.. Enumerable.Range(0, CandidateCount)], areCandidates: true);

    /// <summary>The graph: arcs from sites to targets, or else edges between different vertices.</summary>
    public abstract void Join(Radius radius, EdgeCollector edges, int threads, CancellationToken cancellation);

    /// <summary>The entries of that graph's rows, from a sample.</summary>
    public virtual double EstimateEntries(Radius radius)
    {
        Group targets = Targets();
        int samples = Math.Min(Samples, CandidateCount);
        var random = new SeededRandom(CandidateCount);
        double total = 0;
        for (int sample = 0; sample < samples; sample++)
        {
            // One from each stretch of the candidates, at no fixed step that a regular layout could fall in with.
            long start = (long)sample * CandidateCount / samples;
            long end = (sample + 1L) * CandidateCount / samples;
            total += DegreeOf((int)(start + random.Next(end - start)), targets, radius);
        }

        return total / Math.Max(1, samples) * CandidateCount;
    }

    public virtual long CountEntries(Radius radius, int threads)
    {
        Group targets = Targets();
        return Enumerable.Range(0, CandidateCount).Sum(candidate => (long)DegreeOf(candidate, targets, radius));
    }

    protected abstract Group Gather(int[] vertices, bool areCandidates);

    private int DegreeOf(int candidate, Group targets, Radius radius) =>
        targets.Count(candidate, radius) - (HasSites ? 0 : 1);
}
