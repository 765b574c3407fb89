using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DomSet.Bits;

/// <summary>
/// Transposes bits in tiles of 512 × 512, whose rows are one cache line each, by swapping ever smaller quadrants.
/// </summary>
internal static class BitTranspose
{
    public const int TileRows = 512;
    public const int RowWords = 8;
    public const int BandWords = 64 * RowWords;

    /// <summary>Transposes each of the eight 64 × 64 blocks that lie side by side in 64 rows of a tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Band(Span<ulong> band)
    {
        ref ulong words = ref MemoryMarshal.GetReference(band[..BandWords]);
        ulong mask = uint.MaxValue;
        for (int size = 32; size > 0; size >>= 1, mask ^= mask << size)
        {
            nuint below = (nuint)size * RowWords;
            for (nuint word = 0; word < BandWords; word = (word + below + 2) & ~below)
            {
                Vector128<ulong> upper = Vector128.LoadUnsafe(ref words, word),
                    lower = Vector128.LoadUnsafe(ref words, word + below);
                Vector128<ulong> changed = ((upper >>> size) ^ lower) & Vector128.Create(mask);
                (upper ^ (changed << size)).StoreUnsafe(ref words, word);
                (lower ^ changed).StoreUnsafe(ref words, word + below);
            }
        }
    }

    /// <summary>
    /// ORs the transpose of one tile into another, which may be the same. Each span starts at its tile, in a matrix with
    /// that stride, and so many of its rows exist.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MergeTile(ReadOnlySpan<ulong> source, int sourceStride, int sourceRows,
        Span<ulong> target, int targetStride, int targetRows, Span<ulong> tile)
    {
        ulong any = 0;
        for (int row = 0; row < sourceRows; row++)
        {
            ReadOnlySpan<ulong> line = source.Slice(row * sourceStride, RowWords);
            line.CopyTo(tile.Slice(row * RowWords, RowWords));
            any |= line[0] | line[1] | line[2] | line[3] | line[4] | line[5] | line[6] | line[7];
        }

        if (any == 0)
            return;
        tile[(sourceRows * RowWords)..].Clear();
        for (int band = 0; band * 64 < sourceRows; band++)
            Band(tile[(band * BandWords)..]);
        for (int row = 0; row < targetRows; row++)
        {
            Span<ulong> line = target.Slice(row * targetStride, RowWords);
            ReadOnlySpan<ulong> column = tile.Slice((row & 63) * RowWords + (row >> 6), (RowWords - 1) * BandWords + 1);
            for (int band = 0; band < RowWords; band++)
                line[band] |= column[band * BandWords];
        }
    }
}
