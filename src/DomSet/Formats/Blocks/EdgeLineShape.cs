namespace DomSet.Formats;

/// <summary>What a plain edge line looks like: an optional tag, then two numbers without leading zeros.</summary>
/// <param name="Tag">The letter before the numbers, or 0.</param>
/// <param name="Delimiter">As for <see cref="Fields"/>.</param>
/// <param name="FirstId">The number of vertex 0.</param>
/// <param name="IdCount">How many numbers from there on are vertices.</param>
/// <param name="Tail">What may follow the second number.</param>
internal readonly record struct EdgeLineShape(byte Tag, byte Delimiter, int FirstId, int IdCount, EdgeLineTail Tail);

internal enum EdgeLineTail
{
    Nothing,

    /// <summary>Further columns, which are ignored.</summary>
    Anything,

    /// <summary>A value that starts with a digit other than 0.</summary>
    PositiveValue,
}
