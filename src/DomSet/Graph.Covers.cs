using DomSet.Graphs;

namespace DomSet;

public sealed partial class Graph
{
    /// <summary>
    /// Whether this is a set cover. Its first <see cref="CandidateCount"/> vertices are the candidates, the others are
    /// the things to cover, and an arc says that one covers the other. Each of the two groups has its own labels.
    /// </summary>
    public bool IsCover => Labels.Elements is not null;

    /// <summary>How many vertices, from 0 on, can be members: the candidates of a set cover, or else all.</summary>
    public int CandidateCount => Labels.Count;

    /// <summary>The first vertex that needs dominating. All later ones do too.</summary>
    internal int FirstTarget => IsCover ? CandidateCount : 0;

    /// <summary>
    /// A set cover: choose sets such that each element from 0 to <paramref name="elementCount"/> - 1 is in one.
    /// Set i is vertex i, and the elements follow the last set.
    /// </summary>
    public static Graph ForSetCover(int elementCount, IEnumerable<IEnumerable<int>> sets)
    {
        int[][] lists = Checked(sets, elementCount);
        GraphBuilder builder = CoverBuilder(lists.Length, elementCount);
        for (int set = 0; set < lists.Length; set++)
        {
            foreach (int element in lists[set])
                builder.AddEdge(set, lists.Length + element);
        }

        return NumberedCover(builder, lists.Length, elementCount);
    }

    /// <summary>
    /// A hitting set: choose candidates from 0 to <paramref name="candidateCount"/> - 1 such that each set holds one.
    /// Candidate i is vertex i, and the sets follow the last candidate.
    /// </summary>
    public static Graph ForHittingSet(int candidateCount, IEnumerable<IEnumerable<int>> sets)
    {
        int[][] lists = Checked(sets, candidateCount);
        GraphBuilder builder = CoverBuilder(candidateCount, lists.Length);
        for (int set = 0; set < lists.Length; set++)
        {
            foreach (int candidate in lists[set])
                builder.AddEdge(candidate, candidateCount + set);
        }

        return NumberedCover(builder, candidateCount, lists.Length);
    }

    /// <summary>A set cover between the caller's own keys. The pairs are enumerated once.</summary>
    /// <param name="pairs">Each says that a candidate covers an element.</param>
    /// <param name="candidates">Keys that are candidates even without a pair. They come first, in this order.</param>
    /// <param name="elements">The same for things to cover.</param>
    /// <param name="candidateComparer">Says which candidates are the same.</param>
    /// <param name="elementComparer">Says which elements are the same.</param>
    public static KeyedCover<TCandidate, TElement> CoverFromKeys<TCandidate, TElement>(
        IEnumerable<(TCandidate Candidate, TElement Element)> pairs,
        IEnumerable<TCandidate>? candidates = null, IEnumerable<TElement>? elements = null,
        IEqualityComparer<TCandidate>? candidateComparer = null, IEqualityComparer<TElement>? elementComparer = null)
        where TCandidate : notnull
        where TElement : notnull
    {
        ArgumentNullException.ThrowIfNull(pairs);
        var candidateKeys = new KeyTable<TCandidate>(candidates, candidateComparer);
        var elementKeys = new KeyTable<TElement>(elements, elementComparer);
        List<Edge> numbered =
            [.. pairs.Select(pair => new Edge(candidateKeys.Add(pair.Candidate), elementKeys.Add(pair.Element)))];
        int firstElement = candidateKeys.Keys.Count;
        GraphBuilder builder = CoverBuilder(firstElement, elementKeys.Keys.Count);
        foreach (Edge pair in numbered)
            builder.AddEdge(pair.From, firstElement + pair.To);
        Graph cover = Cover(builder.Build().Adjacency, candidateKeys.ToLabels(), elementKeys.ToLabels());
        return new KeyedCover<TCandidate, TElement>(cover, candidateKeys, elementKeys);
    }

    internal static Graph Cover(Adjacency arcs, VertexLabels candidates, VertexLabels elements) =>
        new(arcs, directed: true, new VertexLabels(candidates, elements));

    /// <summary>What a message calls the vertex.</summary>
    internal string Mention(int vertex) => $"{NounOf(vertex)} {Describe(vertex)}";

    /// <summary>The same in a message about a file, which can only name it by its label.</summary>
    internal string MentionByLabel(int vertex) => $"{NounOf(vertex)} {SafeLabel(vertex)}";

    private string NounOf(int vertex) => !IsCover ? "vertex" : vertex < CandidateCount ? "candidate" : "element";

    private static int[][] Checked(IEnumerable<IEnumerable<int>> sets, int count)
    {
        ArgumentNullException.ThrowIfNull(sets);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        int[][] lists = [.. sets.Select(set => set?.ToArray()
            ?? throw new ArgumentException("A set is null.", nameof(sets)))];
        for (int set = 0; set < lists.Length; set++)
        {
            foreach (int item in lists[set].Where(item => (uint)item >= (uint)count))
            {
                throw new ArgumentException($"The set at index {set} holds {item}, which is not from 0 to {count - 1}.",
                    nameof(sets));
            }
        }

        return lists;
    }

    private static GraphBuilder CoverBuilder(int candidates, int elements) =>
        new((int)Math.Min(int.MaxValue, (long)candidates + elements), new GraphOptions { Directed = true });

    private static Graph NumberedCover(GraphBuilder builder, int candidates, int elements) =>
        Cover(builder.Build().Adjacency, VertexLabels.Unnamed(candidates), VertexLabels.Unnamed(elements));
}
