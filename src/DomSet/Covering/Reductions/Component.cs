using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// A connected piece of a reduced cover. Pieces share no element and no conflict, so the best cover of all is the best of
/// each. A budget or coverage ties everything into one piece.
/// </summary>
/// <param name="Cover">The piece, numbered breadth first so that neighbours are close in memory.</param>
/// <param name="Sets">Per set, its index in the whole.</param>
/// <param name="Elements">Per element, its index in the reducer.</param>
internal sealed record Component(Cover Cover, int[] Sets, int[] Elements)
{
    /// <summary>The pieces, smallest first.</summary>
    public static List<Component> Split(Reducer reducer, WorkLimit? guard = null)
    {
        var components = new List<Component>();
        bool[] reached = new bool[reducer.Sets.Count];
        int[] placeOfElement = new int[reducer.Elements.Count];
        int[] placeOfSet = reducer.Cover.NewPlaces();
        bool staysWhole = reducer.Cover.PartialCover is not null
            && PartialCoverOf(reducer, [.. Enumerable.Range(0, reducer.Elements.Count)
            .Where(reducer.Elements.IsAlive)]) is not null;
        List<int> sets = [];
        List<int> elements = [];

        // One piece mostly has nearly all entries, and a list that grew to that would allocate them twice over.
        int entries = 0;
        for (int set = 0; set < reached.Length; set++)
            entries += reducer.Sets.IsAlive(set) ? reducer.Sets.Length(set) : 0;
        var items = new List<int>(entries);
        for (int first = 0; first < reached.Length; first++)
        {
            if (reached[first] || !Matters(reducer, first))
                continue;
            int head = sets.Count;
            for (Reach(first); head < sets.Count; head++)
                Visit(sets[head]);
            if (!staysWhole)
                Finish();
        }

        if (sets.Count > 0)
            Finish();
        return components.Count == 1 ? components : [.. components.OrderBy(component => component.Cover.EntryCount)];

        void Reach(int set)
        {
            if (!reached[set])
                sets.Add(set);
            reached[set] = true;
        }

        void Visit(int set)
        {
            guard?.ThrowIfExpired(reducer.Sets.Length(set));
            foreach (int element in reducer.Sets[set])
            {
                if (placeOfElement[element] == 0)
                    Discover(element);
                items.Add(placeOfElement[element] - 1);
            }

            foreach (int rival in reducer.ConflictsOf(set))
            {
                if (Matters(reducer, rival))
                    Reach(rival);
            }
        }

        void Discover(int element)
        {
            elements.Add(element);
            placeOfElement[element] = elements.Count;
            foreach (int set in reducer.Elements[element])
                Reach(set);
        }

        void Finish()
        {
            components.Add(Assemble(reducer, [.. sets], [.. elements], CollectionsMarshal.AsSpan(items), placeOfSet, guard));
            sets.Clear();
            elements.Clear();
            items.Clear();
        }
    }

    /// <summary>The piece's own part of a choice in the whole.</summary>
    public int[] Within(bool[] chosen) => Selection.ToList(Array.ConvertAll(Sets, set => chosen[set]));

    /// <summary>Adds a choice in the piece to one in the whole.</summary>
    public void Mark(ReadOnlySpan<int> sets, bool[] chosen)
    {
        foreach (int set in sets)
            chosen[Sets[set]] = true;
    }

    private static bool Matters(Reducer reducer, int set) =>
        reducer.Sets.IsAlive(set) && (reducer.Sets.Length(set) > 0 || reducer.IsPinned(set));

    private static Component Assemble(Reducer reducer, int[] sets, int[] elements, ReadOnlySpan<int> items,
        int[] placeOfSet, WorkLimit? guard)
    {
        var rows = new RowWriter(sets.Length, elements.Length, items.Length);
        long[] costs = new long[sets.Length];
        for (int index = 0; index < sets.Length; index++)
        {
            int length = reducer.Sets.Length(sets[index]);
            guard?.ThrowIfExpired(length);
            rows.Append(items[..length]);
            items = items[length..];
            costs[index] = reducer.Costs[sets[index]];
        }

        Cover cover = reducer.Cover.Restrict(rows.Finish(), sets, costs, placeOfSet) with
        {
            Needs = reducer.Cover.Needs is null ? null : NeedsOf(reducer, elements),
            PartialCover = reducer.Cover.PartialCover is null ? null : PartialCoverOf(reducer, elements),
        };
        return new Component(cover, sets, elements);
    }

    private static int[]? NeedsOf(Reducer reducer, int[] elements)
    {
        int[] needs = Array.ConvertAll(elements, reducer.NeedOf);
        return needs.AsSpan().ContainsAnyExcept(1) ? needs : null;
    }

    private static PartialCover? PartialCoverOf(Reducer reducer, int[] elements)
    {
        PartialCover partial = reducer.Cover.PartialCover!;
        return PartialCover.Of(Array.ConvertAll(elements, element => partial.Profits[element]), reducer.Room,
            partial.IsBudget);
    }
}
