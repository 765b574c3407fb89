using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>One way to choose among a group of sets.</summary>
/// <param name="Covered">The boundary elements that it covers.</param>
/// <param name="Cost">Of its sets, and of the inner elements that they leave to be bought alone.</param>
/// <param name="Origin">The two states that it was joined from.</param>
internal readonly record struct State(Mask Covered, long Cost, Origin Origin) : IComparable<State>
{
    /// <summary>The cheapest first, and among equals a superset before its subsets: none dominates an earlier one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(State other)
    {
        if (Cost != other.Cost)
            return Cost < other.Cost ? -1 : 1;
        if (Covered.High != other.Covered.High)
            return Covered.High > other.Covered.High ? -1 : 1;
        return other.Covered.Low.CompareTo(Covered.Low);
    }
}

/// <summary>The places of two states in the tables of a node's children. In a leaf, Left is 1 if its set is taken.</summary>
internal readonly record struct Origin(int Left, int Right);
