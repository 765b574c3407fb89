namespace DomSet.Search;

/// <summary>A past choice of sets, which can catch up with the present one in the time of the flips between them.</summary>
internal sealed class Snapshot(int setCount)
{
    private readonly IndexedList _differing = new(setCount);

    public bool[] Chosen { get; } = new bool[setCount];

    public void NoteFlip(int set, bool isChosen)
    {
        if (isChosen == Chosen[set])
            _differing.Remove(set);
        else
            _differing.Add(set);
    }

    public void CatchUp()
    {
        while (_differing.Count > 0)
        {
            int set = _differing[_differing.Count - 1];
            Chosen[set] = !Chosen[set];
            _differing.Remove(set);
        }
    }
}
