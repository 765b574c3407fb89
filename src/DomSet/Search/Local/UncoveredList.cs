namespace DomSet.Search;

/// <summary>Keeps a list of a state's uncovered elements up to date.</summary>
internal readonly struct UncoveredList(IndexedList list) : CoverState.IObserver
{
    public void Covered(int element) => list.Remove(element);

    public void Uncovered(int element) => list.Add(element);
}
