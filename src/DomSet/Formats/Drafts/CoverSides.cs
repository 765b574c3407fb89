using DomSet.Bits;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>
/// Turns pairs into a set cover. Readers number the names of both ends together; a name that stands first in some pair
/// is a candidate, one that stands second is a thing to cover, and one that does both becomes two vertices.
/// </summary>
internal sealed class CoverSides
{
    private readonly Side _candidates = new();
    private readonly Side _elements = new();

    /// <summary>The reader's number of each candidate. Valid after <see cref="Build"/>.</summary>
    public int[] Candidates { get; private set; } = [];

    public void AddCandidate(int vertex) => _candidates.Add(vertex);

    public void AddElement(int vertex) => _elements.Add(vertex);

    /// <summary>Takes the numbers below these counts, which a header may claim long before the file bears it out.</summary>
    public void AddRanges(int candidates, int elements)
    {
        _candidates.Below = candidates;
        _elements.Below = elements;
    }

    public int[] ListElements() => _elements.List();

    public void Renumber(Func<int, int> map)
    {
        _candidates.Renumber(map);
        _elements.Renumber(map);
    }

    /// <summary>Gives the pairs the numbers of the cover's vertices.</summary>
    public Graph Build(PairList list, VertexLabels labels, GraphDraft draft)
    {
        Span<Edge> pairs = list.Pairs;
        RepresentationRule rule = draft.Options.Graph.Rule;
        rule.RequireLists(draft.VertexCount, pairs.Length);
        Candidates = labels.InUsualOrder(_candidates.List());
        int[] elements = labels.InUsualOrder(_elements.List());
        draft.RequireVertices((long)Candidates.Length + elements.Length);
        int count = Candidates.Length + elements.Length;

        int[] candidateOf = Places(Candidates, draft.VertexCount, 0);
        int[] elementOf = Places(elements, draft.VertexCount, Candidates.Length);
        int unused = Enumerable.Range(0, draft.VertexCount)
            .Count(vertex => candidateOf[vertex] < 0 && elementOf[vertex] < 0);
        if (unused > 0)
            draft.Warnings.Add($"vertices in no pair are neither candidates nor things to cover, and were left out: {unused}");

        var edges = new EdgeCollector(directed: true, rule);
        edges.Expect(count, pairs.Length);
        foreach (ref Edge pair in pairs)
            pair = new Edge(candidateOf[pair.From], elementOf[pair.To]);
        edges.Add(pairs);
        draft.First.Renumber(from => candidateOf[from], to => elementOf[to]);
        var names = new VertexLabels(labels.Select(Candidates), labels.Select(elements));
        return new Graph(edges.Build(count, draft.Options.Threads), directed: true, names)
        {
            Space = draft.HasPaths ? new PathSpace(count, Candidates.Length, pairs, list.Lengths, directed: true) : null,
        };
    }

    private static int[] Places(int[] vertices, int count, int first)
    {
        int[] places = new int[count];
        Array.Fill(places, -1);
        for (int place = 0; place < vertices.Length; place++)
            places[vertices[place]] = first + place;
        return places;
    }

    private sealed class Side
    {
        private ulong[] _words = [];

        public int Below { get; set; }

        public void Add(int vertex)
        {
            if (vertex < Below)
                return;
            if (vertex >> 6 >= _words.Length)
                Array.Resize(ref _words, Math.Max((vertex >> 6) + 1, 2 * _words.Length));
            Bitset.Add(_words, vertex);
        }

        public int[] List() => [.. Enumerable.Range(0, Below), .. Bitset.ToArray(_words).Where(vertex => vertex >= Below)];

        public void Renumber(Func<int, int> map)
        {
            int[] vertices = List();
            _words = [];
            Below = 0;
            foreach (int vertex in vertices)
                Add(map(vertex));
        }
    }
}
