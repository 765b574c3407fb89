"""Waiting on a pipe so that an interrupt gets through, which each system does in its own way."""

import contextlib
import sys
from io import FileIO

if sys.platform == "win32":
    import _winapi
    import msvcrt
    import time

    # Most replies come sooner than the shortest sleep ends.
    _SPIN_SECONDS = 0.002
    _SLEEP_SECONDS = 0.001

    def is_readable(pipe: FileIO, within: float) -> bool:
        handle = msvcrt.get_osfhandle(pipe.fileno())
        started = time.perf_counter()
        with contextlib.suppress(BrokenPipeError):
            while _winapi.PeekNamedPipe(handle, 0)[0] == 0:
                waited = time.perf_counter() - started
                if waited >= within:
                    return False
                time.sleep(0 if waited < _SPIN_SECONDS else _SLEEP_SECONDS)
        return True

else:
    import select

    def is_readable(pipe: FileIO, within: float) -> bool:
        # Unlike select, poll takes a descriptor of any number.
        poll = select.poll()
        poll.register(pipe, select.POLLIN)
        return bool(poll.poll(within * 1000))


def widen(pipe: FileIO) -> None:
    """A larger buffer spares large arrays most switches between the two processes."""
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)
