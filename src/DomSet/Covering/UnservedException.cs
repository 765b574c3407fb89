namespace DomSet.Covering;

/// <summary>A cover's conflicts, or its connection, leave it no solution.</summary>
/// <param name="element">One of some elements that cannot all be covered.</param>
internal sealed class UnservedException(int element) : Exception
{
    public int Element => element;

    /// <summary>Under a connection: an element that no connected set covers with the first.</summary>
    public int? Apart { get; init; }
}
