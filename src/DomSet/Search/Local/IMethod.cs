using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// A local search. It works on its incumbent for as long as the budget lasts, and may remember what it has learned for the next call.
/// </summary>
internal interface IMethod
{
    void Run(Budget budget);
}
