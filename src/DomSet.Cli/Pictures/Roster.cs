namespace DomSet.Cli.Pictures;

/// <summary>A list in columns below the map: of the busiest members, or of the groups.</summary>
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

    private Roster(string title, IEnumerable<string> entries, double width)
    {
        int letters = (int)((Math.Min(width, WidestColumn) - Gap) / LetterWidth);
        _title = title;
        _entries = [.. entries.Select(entry => Shortening.Of(entry, letters))];
        int longest = _entries.Select(entry => entry.Length).DefaultIfEmpty().Max();
        int columns = Math.Clamp((int)(width / (Gap + LetterWidth * Math.Min(longest, letters))), 1, MostColumns);
        _rows = (_entries.Length + columns - 1) / columns;
        _columnWidth = width / columns;
    }

    public int Height => _rows == 0 ? 0 : TitleHeight + (_rows + 1) * RowHeight;

    /// <summary>With what each serves. It is empty where the map names them all, unless they have capacities.</summary>
    public static Roster OfMembers(Scene scene, MapDrawing? map, double width)
    {
        bool hasLoads = scene.Solution.Loads is not null;
        int[] members = map?.Names.NamesAllMembers == true && !hasLoads ? [] : scene.Roles.Busiest;
        int[] shown = [.. members.Take(scene.Graph.IsCover ? MostOfCover : MostOfGraph)];
        string title = shown.Length < members.Length ? $"The {shown.Length} busiest members" : "Members";
        return new Roster($"{title} ({(hasLoads ? "demand" : "targets")} served)",
            shown.Select(member => $"{scene.Graph.GetLabel(member)} ({Captions.Number(scene.Roles.LoadOf(member))})"), width);
    }

    public static Roster OfGroups(Scene scene, double width)
    {
        IReadOnlyList<GroupResult> groups = scene.Solution.Groups ?? [];
        string title = groups.Count > MostOfCover ? $"The {MostOfCover} least covered groups" : "Groups";
        return new Roster($"{title} (members, covered of demand)", groups
            .OrderBy(group => group.Demand > 0 ? group.Covered / group.Demand : 1).Take(MostOfCover)
            .Select(group => $"{group.Name} ({group.Members}, "
                + $"{Captions.Number(group.Covered)} of {Captions.Number(group.Demand)})"), width);
    }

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
