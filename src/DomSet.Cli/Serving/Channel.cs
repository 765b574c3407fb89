using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace DomSet.Cli.Serving;

/// <summary>A header, and the arrays that came with it by their names.</summary>
internal sealed record Message(JsonElement Header, Dictionary<string, Array> Arrays);

/// <summary>
/// The private protocol with the Python package, whose <c>_wire.py</c> is its other end. Both ship together.
/// <code>
/// | length: 4 bytes | JSON, with "arrays": [[name, type, count], ...] | the arrays, one after another |
/// </code>
/// </summary>
internal sealed class Channel(Stream input, Stream output)
{
    private const int BytesPerRead = 1 << 26;

    /// <summary>Arrays up to this size go out with their header, in one write.</summary>
    private const int JoinedBytes = 1 << 16;

    private readonly Lock _writing = new();

    /// <summary>Null at the end of the input.</summary>
    public Message? Read()
    {
        try
        {
            Span<byte> length = stackalloc byte[sizeof(int)];
            input.ReadExactly(length);
            byte[] text = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
            input.ReadExactly(text);
            var header = JsonElement.Parse(text);
            Dictionary<string, Array> arrays = [];
            foreach (JsonElement entry in header.GetProperty("arrays").EnumerateArray())
                arrays[entry[0].GetString()!] = ReadArray(entry[1].GetString()!, entry[2].GetInt32());
            return new Message(header, arrays);
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }

    /// <param name="kind">What the reply is.</param>
    /// <param name="writeFields">Writes its other properties.</param>
    /// <param name="arrays">Of ints, doubles or bytes.</param>
    public void Write(string kind, Action<Utf8JsonWriter> writeFields, params (string Name, Array Values)[] arrays)
    {
        var buffer = new ArrayBufferWriter<byte>();
        buffer.Write<byte>(stackalloc byte[sizeof(int)]);
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("kind", kind);
            writeFields(json);
            json.WriteStartArray("arrays");
            foreach ((string name, Array values) in arrays)
            {
                json.WriteStartArray();
                json.WriteStringValue(name);
                json.WriteStringValue(values switch { int[] => "i4", double[] => "f8", _ => "u1" });
                json.WriteNumberValue(values.Length);
                json.WriteEndArray();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        BinaryPrimitives.WriteInt32LittleEndian(MemoryMarshal.AsMemory(buffer.WrittenMemory).Span,
            buffer.WrittenCount - sizeof(int));
        int joined = 0;
        for (; joined < arrays.Length && Buffer.ByteLength(arrays[joined].Values) <= JoinedBytes; joined++)
            buffer.Write(BytesOf(arrays[joined].Values));
        lock (_writing)
        {
            output.Write(buffer.WrittenSpan);
            foreach ((_, Array values) in arrays.AsSpan(joined))
                output.Write(BytesOf(values));
        }
    }

    private static ReadOnlySpan<byte> BytesOf(Array values) => values switch
    {
        int[] numbers => MemoryMarshal.AsBytes<int>(numbers),
        double[] numbers => MemoryMarshal.AsBytes<double>(numbers),
        _ => (byte[])values,
    };

    private Array ReadArray(string type, int count) => type switch
    {
        "i4" => ReadArray<int>(count),
        "f4" => ReadArray<float>(count),
        "f8" => ReadArray<double>(count),
        "u8" => ReadArray<ulong>(count),
        _ => ReadArray<byte>(count),
    };

    private T[] ReadArray<T>(int count)
        where T : unmanaged
    {
        const int PerRead = BytesPerRead / sizeof(double);
        T[] values = GC.AllocateUninitializedArray<T>(count);
        for (long start = 0; start < count; start += PerRead)
            input.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan((int)start, (int)Math.Min(PerRead, count - start))));
        return values;
    }
}
