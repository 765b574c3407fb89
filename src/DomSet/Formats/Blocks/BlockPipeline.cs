using System.Runtime.ExceptionServices;
using System.Runtime.Intrinsics;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Reads the rest of an input in blocks. Each worker reads a block, parses it, and commits it when its turn comes,
/// so the three stages overlap while memory stays at one block per worker, for files, pipes and archives alike.
/// </summary>
internal sealed class BlockPipeline
{
    // Reading and committing are serial, so more workers would only wait.
    private const int MaxWorkers = 4;

    /// <summary>Less is read line by line sooner than a block parser is loaded.</summary>
    private const int TinyBytes = 16 << 10;
    private readonly LineReader _lines;
    private readonly ReadOptions _options;
    private readonly Func<BlockParser> _newParser;
    private readonly Lock _readLock = new();
    private readonly List<Thread> _helpers = [];
    private long _blocksRead;
    private long _blocksCommitted;
    private volatile bool _isLarge;
    private volatile ExceptionDispatchInfo? _failure;

    private BlockPipeline(LineReader lines, ReadOptions options, Func<BlockParser> newParser) =>
        (_lines, _options, _newParser) = (lines, options, newParser);

    public static void Run(LineReader lines, ReadOptions options, ICarefulReader careful, Func<BlockParser> newParser)
    {
        bool isTiny = lines.IsFullyBuffered && lines.Unread.Length < Math.Min(TinyBytes, options.SmallInputBytes);
        if (options.BlockSize == 0 || isTiny)
        {
            while (lines.Next())
                careful.ReadLine(lines.Line);
            return;
        }

        using Workers.Claim claim = Workers.Enter();
        var pipeline = new BlockPipeline(lines, options, newParser);
        pipeline.Work();
        foreach (Thread helper in pipeline._helpers)
            helper.Join();
        pipeline._failure?.Throw();
    }

    private void Work()
    {
        try
        {
            BlockParser parser = _newParser();
            byte[] block = [];
            while (_failure is null)
            {
                if (!_isLarge && (_lines.Input.Length ?? _blocksRead * _options.BlockSize) >= _options.SmallInputBytes)
                    StartHelpers();
                long turn;
                int length;
                lock (_readLock)
                {
                    turn = _blocksRead++;
                    length = _failure is null ? _lines.ReadBlock(ref block, _options.BlockSize) : 0;
                }

                if (length > 0)
                    parser.Parse(block, length, _isLarge && Vector128.IsHardwareAccelerated);
                for (SpinWait wait = default; Volatile.Read(ref _blocksCommitted) != turn && _failure is null;)
                    wait.SpinOnce(sleep1Threshold: 2000);
                if (length > 0 && _failure is null)
                    parser.Commit(block.AsSpan(0, length));
                Volatile.Write(ref _blocksCommitted, turn + 1);
                if (length == 0)
                    return;
            }
        }
        catch (Exception error)
        {
            // It is thrown again on the caller's thread.
            _failure ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    private void StartHelpers()
    {
        _isLarge = true;
        int workers = Math.Min(MaxWorkers, Workers.Limit(_options.Threads));
        while (_helpers.Count < workers - 1 && Workers.TryStartHelper(Work) is { } helper)
            _helpers.Add(helper);
    }
}
