using System.Runtime.CompilerServices;

namespace DomSet.Search;

/// <summary>
/// Clauses in one array, and for each literal the clauses that watch it. Variable v has the literals 2v and, negated, 2v
/// + 1.
/// <code>
/// | length | glue, or 0 if given | last use | first watched | second watched | further literals ... | next clause
/// </code>
/// </summary>
internal sealed class ClauseStore
{
    public const int Header = 3;

    /// <summary>Learned clauses that span so few levels are kept for good.</summary>
    private const int CoreGlue = 2;

    /// <summary>Those that span up to so many are kept while they are in use.</summary>
    private const int UsefulGlue = 6;

    public int[] Words = new int[1 << 12];
    public Watches[] Watching = [];
    private int _length;

    public int LearnedCount { get; private set; }

    public void Reserve(int literals)
    {
        if (Watching.Length < literals)
            Array.Resize(ref Watching, 2 * literals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> LiteralsOf(int clause) => Words.AsSpan(clause + Header, Words[clause]);

    /// <summary>Notes that a clause took part in the conflict of this number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(int clause, long conflict) => Words[clause + 2] = (int)Math.Min(conflict, int.MaxValue);

    /// <summary>It has at least two literals.</summary>
    public int Add(ReadOnlySpan<int> literals, int glue)
    {
        int clause = _length;
        _length = checked(_length + Header + literals.Length);
        if (_length > Words.Length)
            Array.Resize(ref Words, (int)Math.Min(2L * _length, Array.MaxLength));
        Words[clause] = literals.Length;
        Words[clause + 1] = glue;
        Words[clause + 2] = 0;
        literals.CopyTo(LiteralsOf(clause));
        LearnedCount += glue > CoreGlue ? 1 : 0;
        Watch(clause);
        return clause;
    }

    /// <summary>Drops the worse half of the learned clauses. No clause may be a reason that is still needed.</summary>
    /// <param name="recently">A clause of little glue stays if it was used since this conflict.</param>
    public long Thin(long recently)
    {
        List<long> ranks = [];
        for (int clause = 0; clause < _length; clause += Header + Words[clause])
        {
            int glue = Words[clause + 1];
            if (glue > CoreGlue && (glue > UsefulGlue || Words[clause + 2] < recently))
                ranks.Add(((long)Words[clause + 2] << 32) + clause);
        }

        ranks.Sort();
        foreach (long rank in ranks.Take(ranks.Count / 2))
            Words[(int)rank + 1] = -1;
        foreach (ref Watches watches in Watching.AsSpan())
            watches.Count = 0;
        int end = _length;
        _length = 0;
        LearnedCount -= ranks.Count / 2;
        for (int clause = 0, size; clause < end; clause += size)
        {
            size = Header + Words[clause];
            if (Words[clause + 1] < 0)
                continue;
            Array.Copy(Words, clause, Words, _length, size);
            Watch(_length);
            _length += size;
        }

        return 4L * end + Watching.Length;
    }

    private void Watch(int clause)
    {
        Span<int> literals = LiteralsOf(clause);
        int name = literals.Length == 2 ? ~clause : clause;
        Watching[literals[0]].Add(new Watcher(name, literals[1]));
        Watching[literals[1]].Add(new Watcher(name, literals[0]));
    }

    /// <param name="Clause">Its complement if it has just two literals.</param>
    /// <param name="Blocker">Another of its literals. While that is true, the clause needs no look.</param>
    public readonly record struct Watcher(int Clause, int Blocker);

    public struct Watches
    {
        public Watcher[]? Items;
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Watcher watcher)
        {
            if (Items is null || Count == Items.Length)
                Array.Resize(ref Items, 2 * Count + 4);
            Items[Count++] = watcher;
        }
    }
}
