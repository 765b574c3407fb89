namespace DomSet.Covering;

/// <summary>Converts between the two forms of a choice of sets: a flag for each set, and a list of the chosen.</summary>
internal static class Selection
{
    public static bool[] ToFlags(ReadOnlySpan<int> chosen, int count)
    {
        bool[] flags = new bool[count];
        foreach (int set in chosen)
            flags[set] = true;
        return flags;
    }

    public static int[] ToList(ReadOnlySpan<bool> flags)
    {
        int[] chosen = new int[flags.Count(true)];
        for (int set = 0, count = 0; count < chosen.Length; set++)
        {
            chosen[count] = set;
            count += flags[set] ? 1 : 0;
        }

        return chosen;
    }
}
