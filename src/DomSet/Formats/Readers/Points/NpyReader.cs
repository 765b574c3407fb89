using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>A NumPy array of two dimensions, each of whose rows is a vector. Nothing is ever unpickled.</summary>
internal sealed partial class NpyReader(GraphDraft draft)
{
    public const string MatrixRemedy = "if it is a matrix of pairs, save it as text with np.savetxt";

    private const int LongestHeader = 1 << 16;
    private const int MostColumns = 1 << 24;
    private const int ValuesPerRead = 1 << 20;
    private readonly Stream _stream = draft.Lines.Rest();
    private int[] _axes = [];
    private int _rows;
    private int _columns;
    private bool _isByColumns;
    private bool _isBigEndian;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith(Magic);

    public PointSet Read()
    {
        string type = ReadHeader();
        _axes = ChooseAxes();
        Metric metric = draft.Options.Metric ?? (_axes.Length <= 3 ? Metric.Euclidean
            : throw Error($"the array has vectors of {_axes.Length} numbers; choose --metric euclidean, cosine or tanimoto"
                + (_rows == _columns ? $"; {MatrixRemedy}" : "")));
        if (metric == Metric.Sphere && _axes.Length != 2)
            throw Error($"--metric sphere needs a latitude and a longitude, but the array has {_axes.Length} columns");
        var store = new RowStore(draft, metric, _axes.Length);
        Action<RowStore> read = type switch
        {
            "f2" => ReadRows<Half, float>,
            "f4" => ReadRows<float, float>,
            "f8" => ReadRows<double, double>,
            "b1" or "u1" => ReadRows<byte, float>,
            "i1" => ReadRows<sbyte, float>,
            "i2" => ReadRows<short, float>,
            "u2" => ReadRows<ushort, float>,
            "i4" => ReadRows<int, double>,
            "u4" => ReadRows<uint, double>,
            "i8" => ReadRows<long, double>,
            "u8" => ReadRows<ulong, double>,
            _ => throw NoNumbers(type),
        };
        read(store);
        if (_stream.ReadByte() >= 0)
            draft.Warnings.Add("the file goes on after its first array, and only that was read");
        if (metric == Metric.Sphere && draft.Options.Columns is null && CoordinateSystems.DoubtAboutOrder(store) is { } doubt)
            draft.Warnings.Add(doubt);
        return new PointSet(store, new VertexLabels(_rows, first: 1), GraphFormat.Npy);
    }

    [GeneratedRegex(@"['""]descr['""]\s*:\s*['""](?<order>[<>|=]?)(?<type>[^'""]*)['""]")]
    private static partial Regex Type();

    [GeneratedRegex(@"['""]shape['""]\s*:\s*\((?<sizes>[0-9L, ]*)\)")]
    private static partial Regex Shape();

    [GeneratedRegex(@"['""]fortran_order['""]\s*:\s*(?<value>True|False)")]
    private static partial Regex Order();

    private GraphFormatException Error(string reason) => draft.Lines.ErrorAt(0, reason);

    private GraphFormatException NoNumbers(string type) => Error(type.StartsWith('O')
        ? "the array holds pickled objects, which are never read; save it with np.save(file, np.stack(rows))"
        : "the array holds no plain floats, integers or booleans; save it with np.save(file, array.astype('float32'))")
        .AsNoGraph();

    private int[] ChooseAxes()
    {
        draft.ExpandColumns(_columns, _ => false);
        draft.Flags.Note(ReadFlags.Columns);
        int[] axes = [.. draft.Options.Columns?.Select(IndexOf) ?? Enumerable.Range(0, _columns)];
        return axes.Distinct().Count() == axes.Length ? axes : throw Error("--columns names one column twice");

        int IndexOf(string column) => Cells.Count(column) is >= 1 and long number && number <= _columns
            ? (int)number - 1
            : throw Error($"--columns takes numbers from 1 to {_columns} for this array, not {SafeText.ForMessage(column)}");
    }

    private static string RemedyFor<TStored>(Metric metric) => metric switch
    {
        Metric.Tanimoto when typeof(TStored) == typeof(byte) =>
            "; if each byte holds eight bits, save np.unpackbits(array, axis=1)",
        Metric.Sphere => "; --columns names the latitude first, as in 2,1",
        _ => "",
    };

    private byte[] Take(int count) => Fill(new byte[count], "its header");

    private byte[] Fill(byte[] bytes, string place) =>
        _stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
        ? bytes
        : throw Error($"the file is cut off in {place}");

    /// <summary>Returns the type of the entries.</summary>
    private string ReadHeader()
    {
        if (Take(Magic.Length + 2) is not [.. var magic, >= 1 and <= 3 and var version, _] || !Matches(magic))
            throw Error("this is no NumPy array of format version 1 to 3");
        long length = version == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(Take(2))
            : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));
        string header = length <= LongestHeader ? Encoding.Latin1.GetString(Take((int)length)) : "";
        Match shape = Shape().Match(header);
        Match order = Order().Match(header);
        Match type = Type().Match(header);
        if (!shape.Success || !order.Success)
            throw Error("the array's header is damaged");
        if (!type.Success || type.Groups["type"].Value.StartsWith('O'))
            throw NoNumbers(type.Groups["type"].Value);
        long[] sizes = [.. shape.Groups["sizes"].Value.Split([',', ' ', 'L'], StringSplitOptions.RemoveEmptyEntries)
            .Select(Cells.Count)];
        if (sizes is not [>= 0, >= 1 and <= MostColumns])
        {
            throw Error($"the array has the shape ({shape.Groups["sizes"].Value}), but needs two dimensions, "
                + "with a vector in each row").AsNoGraph();
        }

        draft.RequireVertices(sizes[0]);
        _rows = (int)sizes[0];
        _columns = (int)sizes[1];
        _isByColumns = order.Groups["value"].Value == "True";
        _isBigEndian = type.Groups["order"].Value == ">";
        return type.Groups["type"].Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows<TStored, T>(RowStore store)
        where TStored : unmanaged, INumberBase<TStored>
        where T : unmanaged, INumberBase<T>
    {
        int size = Unsafe.SizeOf<TStored>();
        bool isBorneOut = _rows > 0 && (long)_rows * _columns * size <= draft.Lines.Input.Length;
        bool isAsStored = typeof(TStored) == typeof(T) && !_isByColumns && _isBigEndian != BitConverter.IsLittleEndian
            && draft.Options.Columns is null && store.Metric != Metric.Tanimoto;
        if (isBorneOut && isAsStored)
        {
            ReadInPlace<T>(store);
            return;
        }

        if (isBorneOut)
            store.Expect(_rows, areSingles: typeof(T) == typeof(float));
        byte[] bytes = _isByColumns ? ReadAll((long)_rows * _columns * size) : new byte[_columns * size];
        if (_isByColumns)
            PutInOrder(bytes, size);
        var values = new T[_axes.Length];
        int[] axes = _axes;
        for (int row = 0; row < _rows; row++)
        {
            if (!_isByColumns)
                PutInOrder(Fill(bytes, string.Create(CultureInfo.InvariantCulture, $"row {row + 1} of {_rows}")), size);
            ReadOnlySpan<TStored> stored = MemoryMarshal.Cast<byte, TStored>(bytes)[(_isByColumns ? row : 0)..];
            int stride = _isByColumns ? _rows : 1;
            for (int column = 0; column < values.Length; column++)
                values[column] = T.CreateTruncating(stored[axes[column] * stride]);
            if (store.Add<T>(values) is { } fault)
                throw BadRow<TStored>(row, fault, store.Metric);
        }
    }

    /// <summary>Reads straight into the array that the space will use.</summary>
    private void ReadInPlace<T>(RowStore store)
        where T : unmanaged, INumberBase<T>
    {
        store.RequireRoom(_rows, (long)_rows * _columns, Unsafe.SizeOf<T>());
        T[] values = GC.AllocateUninitializedArray<T>(_rows * _columns);

        // A page's first touch takes longer than filling it, and threads can share that.
        Workers.Run(values.Length / ValuesPerRead, draft.Options.Threads, job =>
        {
            for (int index = 0; index < ValuesPerRead; index += Environment.SystemPageSize / Unsafe.SizeOf<T>())
                values[job * ValuesPerRead + index] = T.Zero;
        });
        for (int done = 0; done < values.Length;)
        {
            Span<byte> piece = MemoryMarshal.AsBytes(values.AsSpan(done, Math.Min(ValuesPerRead, values.Length - done)));
            int read = _stream.ReadAtLeast(piece, piece.Length, throwOnEndOfStream: false);
            done += read / Unsafe.SizeOf<T>();
            if (read < piece.Length)
                throw Error($"the file is cut off in row {done / _columns + 1} of {_rows}");
        }

        if (store.Adopt(values) is var (row, fault))
            throw BadRow<T>(row, fault, store.Metric);
    }

    private GraphFormatException BadRow<TStored>(int row, string fault, Metric metric) =>
        Error($"row {row + 1} (index {row}) {fault}{RemedyFor<TStored>(metric)}");
    /// <summary>The buffer grows only as far as the file bears its header out.</summary>
    private byte[] ReadAll(long length)
    {
        MemoryCap memory = draft.Options.Graph.Rule.Memory;
        if (length > Array.MaxLength || !memory.Allows(3 * length))
            throw memory.Refusal(3 * length, "the array");
        using var all = new MemoryStream();
        byte[] block = [];
        while (all.Length < length)
        {
            Array.Resize(ref block, (int)Math.Min(length - all.Length, LongestHeader));
            all.Write(Fill(block, "its numbers"));
        }

        return all.ToArray();
    }

    private void PutInOrder(byte[] bytes, int size)
    {
        for (int start = 0; _isBigEndian == BitConverter.IsLittleEndian && start < bytes.Length; start += size)
            bytes.AsSpan(start, size).Reverse();
    }
}
