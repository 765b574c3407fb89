using System.Runtime.ExceptionServices;
using System.Runtime.Intrinsics;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Reads the rest of an input in blocks. Each worker reads a block and parses it, and the blocks are committed in
/// their order. So the three stages overlap while memory stays at a few blocks, for files, pipes and archives alike.
/// A worker commits its own blocks, which are in its cache. But those that write all over a large structure are left to
/// the first worker, or that structure would travel between the caches.
/// </summary>
internal sealed class BlockPipeline
{
    // Reading and committing are serial, so more workers would only wait.
    private const int MaxWorkers = 4;

    /// <summary>Less is read line by line sooner than a block parser is loaded.</summary>
    private const int TinyBytes = 16 << 10;
    private const int SlotsPerWorker = 3;

    private readonly LineReader _lines;
    private readonly ReadOptions _options;
    private readonly Func<BlockParser> _newParser;
    private readonly Lock _readLock = new();
    private readonly List<Thread> _helpers = [];

    /// <summary>The parsed blocks that wait for their turns, each at its turn's remainder.</summary>
    private readonly Slot?[] _parsed = new Slot?[MaxWorkers * SlotsPerWorker];
    private long _blocksRead;
    private long _blocksCommitted;
    private volatile bool _isLarge;
    private volatile bool _hasEnded;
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
        pipeline.Work(isFirst: true);
        foreach (Thread helper in pipeline._helpers)
            helper.Join();
        pipeline._failure?.Throw();
    }

    private void Work(bool isFirst)
    {
        try
        {
            List<Slot> own = [];
            for (SpinWait wait = default; _failure is null && !IsDone(own, isFirst);)
            {
                if (TryCommit(own, isFirst) || TryParse(own, isFirst))
                    wait.Reset();
                else
                    wait.SpinOnce(sleep1Threshold: 2000);
            }
        }
        catch (Exception error)
        {
            // It is thrown again on the caller's thread.
            _failure ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    private bool IsDone(List<Slot> own, bool isFirst) => _hasEnded
        && (isFirst ? Volatile.Read(ref _blocksCommitted) == _blocksRead : own.TrueForAll(slot => slot.IsFree));

    private bool TryCommit(List<Slot> own, bool isFirst)
    {
        long turn = Volatile.Read(ref _blocksCommitted);
        ref Slot? next = ref _parsed[turn % _parsed.Length];
        if (Volatile.Read(ref next) is not { } slot || !slot.IsFor(turn, isFirst, own))
            return false;
        next = null;
        slot.Parser.Commit(slot.Block.AsSpan(0, slot.Length));
        Volatile.Write(ref _blocksCommitted, turn + 1);
        slot.IsFree = true;
        return true;
    }

    private bool TryParse(List<Slot> own, bool isFirst)
    {
        Slot? slot = own.Find(slot => slot.IsFree);
        if (_hasEnded || (slot is null && own.Count == SlotsPerWorker))
            return false;
        if (slot is null)
            own.Add(slot = new Slot(_newParser()));
        if (isFirst && (_lines.Input.Length ?? _blocksRead * _options.BlockSize) >= _options.SmallInputBytes)
            StartHelpers();
        if (TryRead(slot) is not { } turn)
            return false;
        slot.IsFree = false;
        slot.Parser.Parse(slot.Block, slot.Length, _isLarge && Vector128.IsHardwareAccelerated);
        slot.Offer(turn);
        Volatile.Write(ref _parsed[turn % _parsed.Length], slot);
        return true;
    }

    /// <summary>Returns the block's turn. It does not wait for another reader, as waking takes longer than reading.</summary>
    private long? TryRead(Slot slot)
    {
        if (!_readLock.TryEnter())
            return null;
        try
        {
            slot.Length = _hasEnded || _failure is not null ? 0 : _lines.ReadBlock(ref slot.Block, _options.BlockSize);
            _hasEnded = slot.Length == 0;
            return _hasEnded ? null : _blocksRead++;
        }
        finally
        {
            _readLock.Exit();
        }
    }

    /// <summary>A processor that is busy now may be idle at the next block.</summary>
    private void StartHelpers()
    {
        _isLarge = true;
        int workers = Math.Min(MaxWorkers, Workers.Limit(_options.Threads));
        while (_helpers.Count < workers - 1 && Workers.TryStartHelper(() => Work(isFirst: false)) is { } helper)
            _helpers.Add(helper);
    }

    private sealed class Slot(BlockParser parser)
    {
        public byte[] Block = [];
        public volatile bool IsFree = true;

        /// <summary>
        /// Twice its turn, and 1 more if it is for the first worker. One number, as it may be reused at any time.
        /// </summary>
        private long _ticket;

        public BlockParser Parser => parser;

        public int Length { get; set; }

        public void Offer(long turn) => Volatile.Write(ref _ticket, 2 * turn + (parser.Scatters ? 1 : 0));

        public bool IsFor(long turn, bool isFirst, List<Slot> own) => (Volatile.Read(ref _ticket) - 2 * turn) switch
        {
            0 => own.Contains(this),
            1 => isFirst,
            _ => false,
        };
    }
}
