using DomSet.Covering;

namespace DomSet.Solving;

/// <summary>Knows rows of which there are too many to list. Each asks for some members among some candidates.</summary>
internal interface ISeparator
{
    /// <summary>The rows so far, as a cover whose sets are the candidates. Its bounds hold for the whole problem.</summary>
    Cover Rows(WorkLimit guard);

    /// <summary>Adds rows that a solution of the rows so far breaks. Returns false if there is none.</summary>
    bool Separate(int[] members, WorkLimit guard);
}
