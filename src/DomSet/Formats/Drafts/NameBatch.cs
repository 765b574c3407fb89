using System.Runtime.CompilerServices;

namespace DomSet.Formats;

/// <summary>
/// Names within a block of text, hashed before any is looked up. A look-up can then ask for the slot of a later name, so
/// that the cache misses of many overlap.
/// </summary>
internal sealed class NameBatch
{
    private const int LookAhead = 24;

    private Name[] _names = new Name[256];
    private byte[] _text = [];

    public int Count { get; private set; }

    /// <summary>The text must be padded by <see cref="NameKey.ShortName"/> bytes.</summary>
    public void Reset(byte[] text)
    {
        _text = text;
        Count = 0;
    }

    /// <summary>Notes a name in valid UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, int length)
    {
        if (Count == _names.Length)
            Array.Resize(ref _names, 2 * Count);
        ref Name name = ref _names[Count++];
        name.Key = new NameKey(_text.AsSpan(start), length);
        name.Hash = name.Key.Hash;
        name.Start = start;
        name.Length = length;
    }

    /// <summary>The number in the table of the name at this place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddTo(NameTable table, int place)
    {
        table.Expect(_names[Math.Min(place + LookAhead, Count - 1)].Hash);
        ref Name name = ref _names[place];
        return table.Add(name.Key, name.Hash, _text.AsSpan(name.Start, name.Length));
    }

    private struct Name
    {
        public NameKey Key;
        public int Hash;
        public int Start;
        public int Length;
    }
}
