using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// A connected piece of a reduced cover. Pieces share no element, so the best cover of all is the best of each.
/// </summary>
/// <param name="Cover">The piece, numbered breadth first so that neighbours are close in memory.</param>
/// <param name="Sets">Per set, its index in the whole.</param>
/// <param name="Elements">Per element, its index in the reducer.</param>
internal sealed record Component(Cover Cover, int[] Sets, int[] Elements)
{
    /// <summary>The pieces, smallest first.</summary>
    public static List<Component> Split(Reducer reducer, Budget? guard = null)
    {
        var components = new List<Component>();
        bool[] reached = new bool[reducer.Sets.Count];
        int[] placeOfElement = new int[reducer.Elements.Count];
        List<int> sets = [];
        List<int> elements = [];

        // One piece mostly has nearly all entries, and a list that grew to that would allocate them twice over.
        int entries = 0;
        for (int set = 0; set < reached.Length; set++)
            entries += reducer.Sets.IsAlive(set) ? reducer.Sets.Length(set) : 0;
        var items = new List<int>(entries);
        for (int first = 0; first < reached.Length; first++)
        {
            if (reached[first] || !reducer.Sets.IsAlive(first) || reducer.Sets.Length(first) == 0)
                continue;
            sets.Add(first);
            reached[first] = true;
            for (int head = 0; head < sets.Count; head++)
            {
                guard?.Insist(reducer.Sets.Length(sets[head]));
                foreach (int element in reducer.Sets[sets[head]])
                {
                    if (placeOfElement[element] == 0)
                        Discover(element);
                    items.Add(placeOfElement[element] - 1);
                }
            }

            components.Add(Assemble(reducer, [.. sets], [.. elements], CollectionsMarshal.AsSpan(items), guard));
            sets.Clear();
            elements.Clear();
            items.Clear();
        }

        return components.Count == 1 ? components : [.. components.OrderBy(component => component.Cover.EntryCount)];

        void Discover(int element)
        {
            elements.Add(element);
            placeOfElement[element] = elements.Count;
            foreach (int set in reducer.Elements[element])
            {
                if (!reached[set])
                    sets.Add(set);
                reached[set] = true;
            }
        }
    }

    private static Component Assemble(Reducer reducer, int[] sets, int[] elements, ReadOnlySpan<int> items,
        Budget? guard)
    {
        var rows = new RowWriter(sets.Length, elements.Length, items.Length);
        long[] costs = new long[sets.Length];
        for (int index = 0; index < sets.Length; index++)
        {
            int length = reducer.Sets.Length(sets[index]);
            guard?.Insist(length);
            rows.Append(items[..length]);
            items = items[length..];
            costs[index] = reducer.Costs[sets[index]];
        }

        return new Component(new Cover(rows.Finish(), costs), sets, elements);
    }
}
