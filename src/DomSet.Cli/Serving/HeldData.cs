using System.Text.Json;
using DomSet.Formats;

namespace DomSet.Cli.Serving;

/// <summary>Asks the parent for a part of its data. It then repeats the request with that part.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1064", Justification = "It never leaves the server.")]
internal sealed class MissingPartException(string part) : Exception
{
    public string Part => part;
}

/// <summary>
/// One of the parent's objects: the parts of it that have been sent, and the graph that was last made of them. Only the
/// options tell which columns of a table count, so parts are asked for as they are needed.
/// </summary>
internal sealed class HeldData(JsonElement description)
{
    private readonly Dictionary<string, Array> _parts = [];
    private (ReadOptions Options, GraphFile File)? _last;

    public string Kind => description.GetProperty("kind").GetString()!;

    public JsonElement this[string property] => description.GetProperty(property);

    public bool Says(string property) =>
        description.TryGetProperty(property, out JsonElement value) && value.ValueKind == JsonValueKind.True;

    public string? Text(string property) =>
        description.TryGetProperty(property, out JsonElement value) ? value.GetString() : null;

    public void Add(string part, Array values) => _parts[part] = values;

    public Array Part(string name) => _parts.GetValueOrDefault(name) ?? throw new MissingPartException(name);

    public T[] Part<T>(string name) => (T[])Part(name);

    public JsonElement Json(string name) => JsonElement.Parse(Part<byte>(name));

    public string[] Texts(string name) => [.. Json(name).EnumerateArray().Select(text => text.GetString()!)];

    /// <summary>For a part that a graph has taken over and changed. It is asked for again if it is needed.</summary>
    public void GiveUp(string part) => _parts.Remove(part);

    public GraphFile Read(ReadOptions options)
    {
        if (_last is (var known, var file) && Serves(known, options))
            return file;
        _last = null;
        file = Kind switch
        {
            "path" => GraphFile.Read(this["path"].GetString()!, options),
            "points" or "vectors" => new PointArrays(this, Draft(options)).Read(),
            _ => new PairArrays(this).Read(options),
        };
        _last = (options, file);
        return file;
    }

    public bool ForgetGraph()
    {
        bool hadOne = _last is not null;
        _last = null;
        return hadOne;
    }

    /// <summary>A draft for data that is no file, so that the readers' options and guards mean the same for it.</summary>
    public static GraphDraft Draft(ReadOptions options) =>
        new(new LineReader(new InputEntry(Stream.Null, Keywords.DataName, 0, ""), options.MaxLineLength, null), options);

    private static bool Serves(ReadOptions known, ReadOptions wanted)
    {
        bool hasValues = !known.DropsValues || wanted.DropsValues || wanted.Where is null;
        return hasValues && (known.KeepsPositions || !wanted.KeepsPositions) && Core(known) == Core(wanted)
            && (known.Where ?? []).SequenceEqual(wanted.Where ?? [])
            && (known.Columns ?? []).SequenceEqual(wanted.Columns ?? []);

        static ReadOptions Core(ReadOptions options) => options with
        {
            Where = null,
            Columns = null,
            Threads = 0,
            CancellationToken = default,
            DropsValues = false,
            KeepsPositions = false,
        };
    }
}
