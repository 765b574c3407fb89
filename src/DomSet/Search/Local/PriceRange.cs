using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// The whole numbers that the annealers use for prices and penalties. A set's sum of them must fit the 31 bits of a
/// <see cref="CoverState"/>, with room for a markup.
/// </summary>
internal static class PriceRange
{
    public const int Finest = 4096;

    /// <summary>Of typical prices in one set.</summary>
    public const int LargestSum = 1 << 24;
    public const int DearestPerTypical = 60;

    public static int Typical(Cover cover) => Math.Clamp(LargestSum / Math.Max(1, cover.Sets.MaxLength), 1, Finest);
}
