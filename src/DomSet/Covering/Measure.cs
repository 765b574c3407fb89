namespace DomSet.Covering;

/// <summary>What a choice of sets amounts to.</summary>
/// <param name="Size">The number of sets.</param>
/// <param name="Cost">Their cost.</param>
/// <param name="Missed">
/// In a partial cover, the profit of the elements that they do not hold. For centers, the rank of their radius among all
/// doubles.
/// </param>
internal readonly record struct Measure(int Size, long Cost, long Missed = 0)
{
    public static Measure operator +(Measure left, Measure right) =>
        new(left.Size + right.Size, left.Cost + right.Cost, left.Missed + right.Missed);

    public static Measure operator -(Measure left, Measure right) =>
        new(left.Size - right.Size, left.Cost - right.Cost, left.Missed - right.Missed);
}
