using DomSet.Covering;

namespace DomSet.Solving;

/// <summary>Knows rows of which there are too many to list. Each asks for some members among some candidates.</summary>
internal interface ISeparator
{
    /// <summary>The rows so far, over candidates among which are these members.</summary>
    IKnownRows Rows(int[] members, WorkLimit guard);

    /// <summary>Adds rows that a solution of the rows so far breaks. Returns false if there is none.</summary>
    bool Separate(int[] members, WorkLimit guard);
}

/// <summary>Some rows, as a cover whose sets stand for some or all of the candidates.</summary>
internal interface IKnownRows
{
    Cover ToCover(WorkLimit guard);

    int[] SetsOf(int[] members);

    int[] MembersOf(IEnumerable<int> sets);
}
