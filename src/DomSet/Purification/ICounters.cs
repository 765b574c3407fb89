namespace DomSet.Purification;

/// <summary>
/// One counter per vertex. The narrower they are, the more of a large graph stays in cache. The widths are types of our
/// own, because code that is generic over a framework number cannot be precompiled.
/// </summary>
internal interface ICounters<TSelf>
    where TSelf : ICounters<TSelf>, allows ref struct
{
    int this[int vertex] { get; set; }

    /// <summary>Counters with undefined values.</summary>
    static abstract TSelf Create(int count, Scratch scratch);

    void Add(int vertex, int amount);

    /// <summary>The first vertex from the start on that has this value, or -1.</summary>
    int Find(int value, int start);

    void Clear();

    void CopyTo(TSelf other);
}
