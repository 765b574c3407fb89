namespace DomSet.Spaces;

/// <summary>Told of a pair of sketches that may be near.</summary>
internal delegate void PassVisitor(int row, int column);

/// <summary>
/// Short sketches of some vertices, in whole numbers, and after them those of the centers of lists. The sketches have a
/// metric of their own, in which two vertices within the radius are no further apart than their two reaches.
/// </summary>
internal abstract class Sieve
{
    /// <summary>The number of a list takes so many bits.</summary>
    public const int ListBits = 11;

    /// <summary>What sifting one pair takes, in steps of about a nanosecond.</summary>
    public abstract double StepsPerPair { get; }

    /// <summary>Sketches some vertices in place of any before, and leaves room for centers.</summary>
    public abstract void Fill(int[] vertices, int centers, int threads);

    public abstract double Distance(int first, int second);

    public abstract double ReachOf(int sketch);

    /// <summary>Makes one sketch the middle of some others.</summary>
    public abstract void Center(int sketch, ReadOnlySpan<int> members);

    /// <summary>Visits at least the pairs whose vertices are within the radius.</summary>
    public abstract void Sift(IEnumerable<ReadOnlyMemory<int>> rows, ReadOnlySpan<int> columns, PassVisitor visit);

    /// <summary>For each row, the places of so many of the centers, roughly the nearest first.</summary>
    public abstract ushort[] Rank(int[] rows, int[] centers, int count, int threads);
}
