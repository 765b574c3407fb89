using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace DomSet.Formats;

/// <summary>
/// A name in three words. A short name is its own key, so that finding it touches one cache line. A longer one has its
/// first two words and a hash of the rest, and must also be compared in full.
/// </summary>
internal readonly struct NameKey
{
    /// <summary>The longest name that is its own key.</summary>
    public const int ShortName = 3 * sizeof(ulong);

    /// <summary>Chosen anew in each process, so that no file can be made to collide. No result depends on it.</summary>
    private static readonly ulong Seed = (ulong)HashCode.Combine(1) << 32 | (uint)HashCode.Combine(2);

    public readonly ulong First;
    public readonly ulong Second;
    public readonly ulong Third;

    /// <param name="padded">Starts with the name, and has at least <see cref="ShortName"/> bytes.</param>
    /// <param name="length">The name's own bytes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NameKey(ReadOnlySpan<byte> padded, int length)
    {
        First = Word(padded, length);
        Second = Word(padded[sizeof(ulong)..], length - sizeof(ulong));
        Third = length <= ShortName
            ? Word(padded[(2 * sizeof(ulong))..], length - 2 * sizeof(ulong))
            : HashOfRest(padded[..length]);
    }

    public int Hash
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)(Mix(Mix(First ^ Seed, Second ^ ~Seed) ^ Third, 0x9E3779B97F4A7C15) >> 33);
    }

    public static NameKey Of(ReadOnlySpan<byte> name)
    {
        if (name.Length >= ShortName)
            return new NameKey(name, name.Length);
        Span<byte> padded = stackalloc byte[ShortName];
        name.CopyTo(padded);
        return new NameKey(padded, name.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(in NameKey other) => ((First ^ other.First) | (Second ^ other.Second) | (Third ^ other.Third)) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word(ReadOnlySpan<byte> bytes, int length)
    {
        // Two shifts, because one of 64 bits would be none.
        int halfBits = 4 * Math.Clamp(length, 0, sizeof(ulong));
        return BinaryPrimitives.ReadUInt64LittleEndian(bytes) & ~(ulong.MaxValue << halfBits << halfBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong first, ulong second) => Math.BigMul(first, second, out ulong low) ^ low;

    private static ulong HashOfRest(ReadOnlySpan<byte> name)
    {
        ulong hash = Seed;
        for (int offset = 2 * sizeof(ulong); offset < name.Length; offset += sizeof(ulong))
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(name[Math.Min(offset, name.Length - sizeof(ulong))..]);
            hash = Mix(hash ^ word, 0x9E3779B97F4A7C15);
        }

        return hash;
    }
}
