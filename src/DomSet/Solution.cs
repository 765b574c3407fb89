namespace DomSet;

/// <summary>A dominating set, and how far from optimal it can be.</summary>
public sealed class Solution
{
    internal Solution(int[] members, double weight, double lowerBound, bool isOptimal, Algorithm algorithm) =>
        (Members, Weight, LowerBound, IsOptimal, Algorithm) = (members, weight, lowerBound, isOptimal, algorithm);

    /// <summary>The members, in ascending order.</summary>
    public ReadOnlySpan<int> Vertices => Members;

    /// <summary>The number of members.</summary>
    public int Size => Members.Length;

    /// <summary>The members' total weight. Without weights it equals <see cref="Size"/>.</summary>
    public double Weight { get; }

    /// <summary>No solution weighs less than this. Without weights it is a whole number.</summary>
    public double LowerBound { get; }

    /// <summary>Whether the set is proven to be a best one.</summary>
    public bool IsOptimal { get; }

    /// <summary>The algorithm that ran; never <see cref="Algorithm.Automatic"/>.</summary>
    public Algorithm Algorithm { get; }

    /// <summary>Whether a search left out a method or stopped early for want of memory. The set is valid all the same.</summary>
    public bool RanShortOfMemory { get; internal init; }

    internal int[] Members { get; }
}
