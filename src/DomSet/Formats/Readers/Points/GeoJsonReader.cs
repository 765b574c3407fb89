using System.Globalization;
using System.Text;
using System.Text.Json;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The points of GeoJSON (RFC 7946), with the "crs" member of its earlier form. A height is no part of a place.
/// </summary>
internal sealed class GeoJsonReader(GraphDraft draft, bool isOfSites, bool wantsWeights)
{
    private readonly JsonInput _json = new(draft.Lines, draft.Options.MaxNesting);
    private readonly List<PointProperties>? _kept = draft.Options.DropsProperties ? null : [];
    private readonly Dictionary<string, string> _properties = [];
    private readonly List<double> _numbers = [];
    private PointNames? _names;
    private string[] _keys = [];
    private string? _system;
    private int _features;

    private RowStore Rows => field ??= new RowStore(draft, Metric.Euclidean, LocalSystem.HasHeights(_system) ? 3 : 2);

    /// <summary>Whether JSON that starts so is a collection, a feature, or a list of features.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) => JsonOutline.Any(head, entry => entry switch
    {
        { Depth: 1, Key: "type", Text: "FeatureCollection" or "Feature" } => true,
        { Depth: 2, Section: null, Key: "type", Text: "Feature" } => true,
        _ => entry is { Depth: 3, Section: "features", Key: "type", Text: "Feature" },
    });

    /// <summary>The type of the first shape, if that is no point.</summary>
    public static string? OtherShape(ReadOnlySpan<byte> head)
    {
        string? shape = null;
        JsonOutline.Any(head, entry => entry is { Key: "type", Text: "Point" or "MultiPoint" }
            || (shape = entry.Key == "type" && WellKnownText.Matches($"{entry.Text} EMPTY") ? entry.Text : null) is not null);
        return shape;
    }

    public PointSet Read()
    {
        if (draft.Options.Metric is Metric.Cosine or Metric.Tanimoto)
            throw draft.Lines.ErrorAt(0, "this --metric needs vectors, but GeoJSON holds places");
        _json.Next();
        if (_json.Type == JsonTokenType.StartArray)
            ReadFeatures();
        else
            ReadObject(isFeature: false);
        _json.Next();
        if (Rows.Count < _features)
            draft.Warnings.Add($"features without coordinates were left out: {_features - Rows.Count}");
        CoordinateSystems.Settle(Rows, _system, draft, saysDegrees: true);
        draft.Flags.Note(ReadFlags.Names);
        List<PointProperties>? kept = _kept;
        return new PointSet(Rows, _names?.Finish(Rows.Count) ?? new VertexLabels(0, first: 1), GraphFormat.GeoJson)
        {
            Unit = CoordinateSystems.UnitOf(_system),
            SystemName = Rows.Metric == Metric.Sphere ? null : _system,
            Properties = kept is null ? null : point => kept[point],
        };
    }

    private void ReadFeatures()
    {
        while (_json.Next())
            ReadObject(isFeature: true);
    }

    private void ReadObject(bool isFeature)
    {
        if (_json.Type != JsonTokenType.StartObject)
            throw draft.Lines.Error($"expected feature {_features + 1} as an object");
        string? id = null;
        var kept = new PointProperties([]);
        _properties.Clear();
        _numbers.Clear();
        while (_json.NextProperty() is { } name)
        {
            isFeature |= name == "geometry";
            switch (name, _json.Type)
            {
                case ("features", JsonTokenType.StartArray) when !isFeature:
                    ReadFeatures();
                    break;
                case ("geometry", JsonTokenType.StartObject):
                    ReadGeometry();
                    break;
                case ("properties", JsonTokenType.StartObject):
                    ReadProperties(kept.Values);
                    break;
                case ("crs", JsonTokenType.StartObject):
                    ReadSystem();
                    break;
                case ("id", JsonTokenType.String or JsonTokenType.Number):
                    id = _json.Text;
                    kept = kept with { Id = _json.ReadRaw() };
                    break;
                default:
                    _json.Skip();
                    break;
            }
        }

        if (id is not null)
            _properties.TryAdd("id", id);
        if (isFeature)
            AddFeature(kept);
    }

    private void ReadProperties(List<(string Name, string Json)> kept)
    {
        if (_kept is null)
        {
            _json.ReadValues(_properties);
            return;
        }

        while (_json.NextProperty() is { } name)
        {
            _properties[name] = _json.Type == JsonTokenType.Null ? "" : _json.Text;
            kept.Add((name, _json.ReadRaw()));
        }
    }

    /// <summary>Any object may name a system, as PostGIS has each geometry do.</summary>
    private void ReadSystem()
    {
        Dictionary<string, string> values = [];
        while (_json.NextProperty() is { } name)
        {
            if (name == "properties" && _json.Type == JsonTokenType.StartObject)
                _json.ReadValues(values);
            else
                _json.Skip();
        }

        string? system = values.GetValueOrDefault("name")
            ?? (values.TryGetValue("code", out string? code) ? $"EPSG:{code}" : _system);
        if (_system is not null && CoordinateSystems.CodeOf(system) != CoordinateSystems.CodeOf(_system))
        {
            throw draft.Lines.Error($"feature {_features + 1} is in {SafeText.ForMessage(system!)}, "
                + $"but what is above it is in {SafeText.ForMessage(_system)}");
        }

        _system = system;
    }

    private void ReadGeometry()
    {
        string kind = "";
        int positions = 0;
        for (; _json.NextProperty() is { } name; _json.Skip())
        {
            if (name == "type")
                kind = _json.Text;
            else if (name == "coordinates" && _json.Type == JsonTokenType.StartArray)
                positions = ReadPositions();
            else if (name == "crs" && _json.Type == JsonTokenType.StartObject)
                ReadSystem();
        }

        if (kind != "Point" && !(kind == "MultiPoint" && positions <= 1))
            throw draft.Lines.Error($"feature {_features + 1}: {WellKnownText.Refusal(SafeText.ForMessage(kind))}");
    }

    /// <summary>Keeps the numbers of the last position, and returns how many there are.</summary>
    private int ReadPositions()
    {
        int inner = 0;
        _numbers.Clear();
        while (_json.Next())
        {
            if (_json.Type == JsonTokenType.StartArray)
                inner += ReadPositions();
            else if (double.TryParse(_json.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
                _numbers.Add(number);
            else
                throw draft.Lines.Expected($"a coordinate of feature {_features + 1}", Encoding.UTF8.GetBytes(_json.Text));
        }

        return Math.Max(1, inner);
    }

    private void AddFeature(PointProperties kept)
    {
        _features++;
        _names ??= new PointNames(draft, NameSources());
        if (_numbers.Count == 1)
            throw draft.Lines.Error($"feature {_features} has only one coordinate");
        if (_numbers.Count == 0)
        {
            _names.LeaveOut(Rows.Count, key => _properties.GetValueOrDefault(_keys[key], ""));
            return;
        }

        _kept?.Add(kept);
        foreach (PointNames.Naming naming in _names.Namings)
            _names.Add(naming, _properties.GetValueOrDefault(_keys[naming.Source.Column]), draft.Lines.Number);
        if (wantsWeights && _properties.Keys.FirstOrDefault(key =>
            key.Equals("weight", StringComparison.OrdinalIgnoreCase)) is { } weight)
        {
            draft.Weights!.Set(Rows.Count, Encoding.UTF8.GetBytes(_properties[weight]));
        }

        ReadOnlySpan<double> place = [_numbers[0], _numbers[1], _numbers.ElementAtOrDefault(2)];
        if (Rows.Add(place[..Rows.Dimensions]) is { } fault)
            throw draft.Lines.Error($"feature {_features} {fault}");
    }

    /// <summary>By the first feature. An answer that we wrote has its names as "vertex".</summary>
    private List<PointNames.Source> NameSources()
    {
        _keys = [.. _properties.Keys];
        string? wanted = draft.Options.Names;
        int chosen = TableColumns.IndexOf(_keys, wanted ?? "vertex");
        if (chosen < 0 && wanted is not null && !isOfSites)
        {
            throw draft.Lines.Error($"--names asks for {SafeText.ForMessage(wanted)}, but the first feature has "
                + (_keys.Length == 0 ? "no properties" : string.Join(", ", _keys.Select(SafeText.ForMessage))));
        }

        return chosen >= 0
            ? [new PointNames.Source(chosen, Describe(chosen))]
            : PointNames.SourcesAmong(_keys, Describe).ConvertAll(source => source with { IsCompound = false });

        string Describe(int key) => $"the property {SafeText.ForMessage(_keys[key])}";
    }
}
