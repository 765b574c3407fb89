namespace DomSet.Covering;

/// <summary>
/// Removes a clique of sets of equal cost, any two of which alone hold some element, when each has just one further element.
/// <para>
/// A cover needs all of them but one. It need not have them all, if some further element has another set that is no
/// dearer: that can take its holder's place. So their cost is certain, and one of them can be left out exactly when other
/// sets cover its further element. The further elements thus become one, which any of their other sets covers. This turns a
/// satisfiability problem's clause triangles back into clauses.
/// </para>
/// </summary>
internal static class CliqueFolding
{
    private const int LargestClique = 8;
    private const int LongestElement = 32;

    /// <summary>Tries a set of an element that has just two.</summary>
    public static bool TryAround(Reducer reducer, int element) =>
        reducer.Elements.Length(element) == 2 && TryApply(reducer, reducer.Elements[element][0]);

    public static bool TryApply(Reducer reducer, int set)
    {
        int size = reducer.Sets.Length(set);
        if (size is < 3 or > LargestClique)
            return false;
        Span<int> clique = stackalloc int[size];
        Span<int> further = stackalloc int[size];
        for (int skipped = 0; skipped < size; skipped++)
        {
            if (TryGather(reducer, set, skipped, clique) && TryFindFurther(reducer, clique, further)
                && TryFold(reducer, clique, further))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The set, and its partners in all of its elements but one.</summary>
    private static bool TryGather(Reducer reducer, int set, int skipped, Span<int> clique)
    {
        ReadOnlySpan<int> elements = reducer.Sets[set];
        clique[0] = set;
        int count = 1;
        for (int index = 0; index < elements.Length; index++)
        {
            if (index == skipped)
                continue;
            if (reducer.Elements.Length(elements[index]) != 2)
                return false;
            ReadOnlySpan<int> pair = reducer.Elements[elements[index]];
            int partner = pair[0] == set ? pair[1] : pair[0];
            if (reducer.Sets.Length(partner) != clique.Length || reducer.Costs[partner] != reducer.Costs[set]
                || clique[..count].Contains(partner))
            {
                return false;
            }

            clique[count++] = partner;
        }

        return true;
    }

    /// <summary>Checks that each member is paired with every other, and has one element that no other member has.</summary>
    private static bool TryFindFurther(Reducer reducer, ReadOnlySpan<int> clique, Span<int> further)
    {
        for (int member = 0; member < clique.Length; member++)
        {
            int partners = 1 << member;
            further[member] = -1;
            foreach (int element in reducer.Sets[clique[member]])
            {
                if (reducer.Elements.Length(element) > LongestElement)
                    return false;
                int inside = 0;
                foreach (int holder in reducer.Elements[element])
                    inside |= clique.Contains(holder) ? 1 << clique.IndexOf(holder) : 0;
                if (inside == 1 << member)
                    further[member] = element;
                else if (reducer.Elements.Length(element) == 2)
                    partners |= inside;
            }

            if (further[member] < 0 || partners != (1 << clique.Length) - 1)
                return false;
        }

        return true;
    }

    private static bool TryFold(Reducer reducer, ReadOnlySpan<int> clique, ReadOnlySpan<int> further)
    {
        foreach (int set in clique)
        {
            if (reducer.IsPinned(set))
                return false;
        }

        var others = new SortedSet<int>();
        foreach (int element in further)
            others.UnionWith(reducer.Elements[element].ToArray());
        others.ExceptWith(clique.ToArray());
        long cost = reducer.Costs[clique[0]];
        int substitute = others.FirstOrDefault(other => reducer.Costs[other] <= cost && !reducer.IsPinned(other), -1);
        if (substitute < 0 || others.Count > LongestElement)
            return false;

        foreach (int set in clique)
            reducer.Sets.Remove(set);
        reducer.Log.CliqueFolded(clique, further, substitute, reducer.Elements);
        reducer.AddElement([.. others]);
        reducer.RemoveElementsOf(clique);
        return true;
    }
}
