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
    private readonly RowStore _rows = new(draft, Metric.Euclidean, dimensions: 2);
    private readonly Dictionary<string, string> _properties = [];
    private readonly List<double> _numbers = [];
    private PointNames? _names;
    private string[] _keys = [];
    private string? _system;

    public static bool Matches(ReadOnlySpan<byte> head)
    {
        int feature = head.IndexOf("\"Feature"u8);
        return feature >= 0 && head[..feature].IndexOf("\"nodes\""u8) < 0 && head[..feature].IndexOf("\"links\""u8) < 0
            && (head[feature..].StartsWith("\"FeatureCollection\""u8) || head.IndexOf("\"geometry\""u8) >= 0);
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
        CoordinateSystems.Settle(_rows, _system, draft, saysDegrees: true);
        return new PointSet(_rows, _names?.Finish(_rows.Count) ?? new VertexLabels(0, first: 1), GraphFormat.GeoJson)
        {
            Unit = CoordinateSystems.UnitOf(_system),
            SystemName = _rows.Metric == Metric.Sphere ? null : _system,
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
            throw draft.Lines.Error($"expected feature {_rows.Count + 1} as an object");
        string? id = null;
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
                    _json.ReadValues(_properties);
                    break;
                case ("crs", JsonTokenType.StartObject):
                    ReadSystem();
                    break;
                case ("id", JsonTokenType.String or JsonTokenType.Number):
                    id = _json.Text;
                    break;
                default:
                    _json.Skip();
                    break;
            }
        }

        if (id is not null)
            _properties.TryAdd("id", id);
        if (isFeature)
            AddFeature();
    }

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

        _system = values.GetValueOrDefault("name")
            ?? (values.TryGetValue("code", out string? code) ? $"EPSG:{code}" : _system);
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
        }

        if (kind != "Point" && !(kind == "MultiPoint" && positions <= 1))
            throw draft.Lines.Error($"feature {_rows.Count + 1}: {WellKnownText.Refusal(SafeText.ForMessage(kind))}");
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
                throw draft.Lines.Expected($"a coordinate of feature {_rows.Count + 1}", Encoding.UTF8.GetBytes(_json.Text));
        }

        return Math.Max(1, inner);
    }

    private void AddFeature()
    {
        if (_numbers.Count < 2)
            throw draft.Lines.Error($"feature {_rows.Count + 1} has no coordinates; give it some, or delete it");
        _names ??= new PointNames(draft, NameSources());
        foreach (PointNames.Naming naming in _names.Namings)
            _names.Add(naming, _properties.GetValueOrDefault(_keys[naming.Source.Column]), draft.Lines.Number);
        if (wantsWeights && _properties.Keys.FirstOrDefault(key =>
            key.Equals("weight", StringComparison.OrdinalIgnoreCase)) is { } weight)
        {
            draft.Weights!.Set(_rows.Count, Encoding.UTF8.GetBytes(_properties[weight]));
        }

        if (_rows.Add<double>([_numbers[0], _numbers[1]]) is { } fault)
            throw draft.Lines.Error($"feature {_rows.Count + 1} {fault}");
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
