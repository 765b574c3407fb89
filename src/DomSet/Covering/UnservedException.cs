namespace DomSet.Covering;

/// <summary>A cover's conflicts leave it no solution.</summary>
/// <param name="element">One of some elements that cannot all be covered.</param>
internal sealed class UnservedException(int element) : Exception
{
    public int Element => element;
}
