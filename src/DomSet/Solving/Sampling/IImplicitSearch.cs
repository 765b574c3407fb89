using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Answers one kind of question from distances, without the graph, and offers what it finds to its job.</summary>
internal interface IImplicitSearch
{
    /// <summary>Makes a solution of any allowed candidates, or of none, and offers it.</summary>
    void Start(int[] start, SearchLimits limits, WorkLimit guard);

    /// <summary>The brief work that a quick answer gets too.</summary>
    void Polish(SearchLimits limits, WorkLimit guard);

    Turns.Turn[] TurnsOf(SearchLimits limits, WorkLimit guard);
}
