using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace DomSet.Bits;

/// <summary>
/// Asks for a cache line ahead of its use. It is only a hint, so neither a bad index nor a moved array can do harm.
/// </summary>
internal static class Prefetch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void At<T>(ReadOnlySpan<T> numbers, nint index)
        where T : unmanaged
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(numbers)) + index);
    }
}
