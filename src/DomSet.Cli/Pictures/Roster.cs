namespace DomSet.Cli.Pictures;

/// <summary>Lists the busiest members by name, each with the number that it serves, where the map cannot name them.</summary>
internal sealed class Roster
{
    /// <summary>The names are what a set cover is solved for. Elsewhere a few show how the load is spread.</summary>
    private const int MostOfCover = 100;
    private const int MostOfGraph = 18;

    private const int MostColumns = 6;
    private const int WidestColumn = 476;
    private const int RowHeight = 18;
    private const int TitleHeight = 24;
    private const int FontSize = 12;
    private const double LetterWidth = 7;
    private const int Gap = 16;

    private readonly string _title;
    private readonly string[] _entries;
    private readonly int _rows;
    private readonly double _columnWidth;

    public Roster(Scene scene, MapDrawing? map, double width)
    {
        int[] members = map?.Names.NamesAllMembers == true ? [] : scene.Roles.Busiest;
        int letters = (int)((Math.Min(width, WidestColumn) - Gap) / LetterWidth);
        string EntryOf(int member) =>
            Shortening.Of($"{scene.Graph.GetLabel(member)} ({Captions.Number(scene.Roles.ServedBy(member))})", letters);
        _entries = [.. members.Take(scene.Graph.IsCover ? MostOfCover : MostOfGraph).Select(EntryOf)];
        _title = (_entries.Length < members.Length ? $"The {_entries.Length} busiest members" : "Members") + " (targets served)";

        int longest = _entries.Select(entry => entry.Length).DefaultIfEmpty().Max();
        int columns = Math.Clamp((int)(width / (Gap + LetterWidth * Math.Min(longest, letters))), 1, MostColumns);
        _rows = (_entries.Length + columns - 1) / columns;
        _columnWidth = width / columns;
    }

    public int Height => _rows == 0 ? 0 : TitleHeight + (_rows + 1) * RowHeight;

    public void Draw(Svg svg, double left, double top)
    {
        if (_rows > 0)
            svg.Text(left, top + RowHeight, _title, color: Svg.Ink);
        for (int place = 0; place < _entries.Length; place++)
        {
            double y = top + TitleHeight + (place % _rows + 1) * RowHeight;
            svg.Text(left + place / _rows * _columnWidth, y, _entries[place], FontSize);
        }
    }
}
