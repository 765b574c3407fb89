using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using DomSet.Bits;

namespace DomSet.Formats;

/// <summary>
/// Numbers names in order of first appearance. It keeps them as UTF-8 in an open-addressed table, and makes no string
/// until the end.
/// </summary>
internal sealed class NameTable(GraphDraft draft)
{
    /// <summary>Slots, the name's end, and the string that it becomes; without its letters.</summary>
    private const int BytesPerName = 130;
    private const int NamesPerCheck = 1 << 12;

    private Slot[] _slots = new Slot[256];
    private byte[] _letters = new byte[256];

    /// <summary>Name i lies in the letters from entry i up to entry i + 1.</summary>
    private int[] _ends = new int[16];

    public int Count { get; private set; }

    public string this[int index] => Encoding.UTF8.GetString(LettersOf(index));

    public string[] ToArray()
    {
        string[] names = new string[Count];
        for (int index = 0; index < names.Length; index++)
            names[index] = this[index];
        return names;
    }

    /// <summary>The number of a name, or -1.</summary>
    public int Find(string name)
    {
        byte[] letters = Encoding.UTF8.GetBytes(name);
        var key = NameKey.Of(letters);
        return SlotOf(key, key.Hash, letters).Number - 1;
    }

    public int Add(string name)
    {
        const int LongestOnStack = 100;
        Span<byte> buffer = name.Length <= LongestOnStack ? stackalloc byte[3 * LongestOnStack] : new byte[3 * name.Length];
        return AddLetters(buffer[..Encoding.UTF8.GetBytes(name, buffer)]);
    }

    /// <summary>Adds a field's text.</summary>
    public int Add(ReadOnlySpan<byte> field) =>
        field is not [(byte)'"', ..] && Ascii.IsValid(field) ? AddLetters(field) : Add(draft.Lines.Text(field));

    /// <summary>Asks for the slot of a name that will be added soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int hash)
    {
        // The array's header shifts the slots against the cache lines, so one may lie in two.
        int first = (hash & (_slots.Length - 1)) * Slot.Words;
        ReadOnlySpan<ulong> words = MemoryMarshal.Cast<Slot, ulong>(_slots.AsSpan(0, 1));
        Prefetch.At(words, first);
        Prefetch.At(words, first + 2 * Slot.Words - 1);
    }

    /// <summary>Adds a name in valid UTF-8, whose key is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(in NameKey key, int hash, ReadOnlySpan<byte> letters)
    {
        ref Slot slot = ref SlotOf(key, hash, letters);
        return slot.Number > 0 ? slot.Number - 1 : Insert(ref slot, key, letters);
    }

    private int AddLetters(ReadOnlySpan<byte> letters)
    {
        var key = NameKey.Of(letters);
        return Add(key, key.Hash, letters);
    }

    private ReadOnlySpan<byte> LettersOf(int index) => _letters.AsSpan(_ends[index].._ends[index + 1]);

    /// <summary>The slot that has the name, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(scoped in NameKey key, int hash, scoped ReadOnlySpan<byte> letters)
    {
        Slot[] slots = _slots;
        for (int place = hash; ; place++)
        {
            ref Slot slot = ref slots[place & (slots.Length - 1)];
            if (slot.Number == 0)
                return ref slot;
            if (slot.Key.Matches(key) && slot.Length == letters.Length
                && (letters.Length <= NameKey.ShortName || letters.SequenceEqual(LettersOf(slot.Number - 1))))
            {
                return ref slot;
            }
        }
    }

    private int Insert(ref Slot slot, in NameKey key, ReadOnlySpan<byte> letters)
    {
        draft.RequireVertices(Count + 1L);
        long end = (long)_ends[Count] + letters.Length;
        if (Count % NamesPerCheck == 0 || end > _letters.Length)
            RequireMemory(end);
        if (end > _letters.Length)
            Array.Resize(ref _letters, (int)Math.Min(2 * end, Array.MaxLength));
        if (Count + 2 > _ends.Length)
            Array.Resize(ref _ends, 2 * _ends.Length);
        letters.CopyTo(_letters.AsSpan(_ends[Count]));
        _ends[++Count] = (int)end;
        slot = new Slot(key, letters.Length, Count);
        if (Count > _slots.Length / 8 * 5)
            Grow();
        return Count - 1;
    }

    private void RequireMemory(long letters)
    {
        const int MostNames = 1 << 28;
        Graphs.MemoryCap memory = draft.Options.Graph.Rule.Memory;
        long bytes = (long)Count * BytesPerName + 4 * letters;
        if (letters > Array.MaxLength || Count >= MostNames || !memory.Allows(bytes))
            throw memory.Refusal(bytes, "the vertex names");
    }

    private void Grow()
    {
        var slots = new Slot[2 * _slots.Length];
        foreach (ref readonly Slot slot in _slots.AsSpan())
        {
            if (slot.Number == 0)
                continue;
            int place = slot.Key.Hash;
            while (slots[place & (slots.Length - 1)].Number > 0)
                place++;
            slots[place & (slots.Length - 1)] = slot;
        }

        _slots = slots;
    }

    private readonly struct Slot(NameKey key, int length, int number)
    {
        public const int Words = 4;

        public readonly NameKey Key = key;
        public readonly int Length = length;

        /// <summary>The name's index plus 1, or 0 in an empty slot.</summary>
        public readonly int Number = number;
    }
}
