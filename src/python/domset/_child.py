"""One process of the engine."""

import contextlib
import signal
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from io import FileIO
from typing import cast

from _domset_entry import engine_path

from . import _pipes, _wire
from ._errors import EngineError
from ._wire import Array, Header, Message

_TICK_SECONDS = 0.1
_CANCEL_SECONDS = 0.8
_EXIT_SECONDS = 2
_OUT_OF_MEMORY_CODE = 12
_LAST_WORDS_BYTES = 2000
_INTERIM_KINDS = ("progress", "sets")


class Child:
    """Serves one call at a time. It ends when its input does, so it cannot outlive this process."""

    def __init__(self) -> None:
        self.held: set[int] = set()
        """The numbers of the data that it has."""
        self.dropped: deque[int] = deque()
        """Those that it has yet to be told to drop."""
        self.is_ready = True
        """False from a request to its last reply, and for good after a failure."""
        self._is_between_messages = True
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = self._start()
        self._input = cast(FileIO, self._process.stdin)
        self._output = cast(FileIO, self._process.stdout)
        self._reader = _wire.Reader(self._output)
        _pipes.widen(self._input)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, header: Header, arrays: Mapping[str, Array], listen: Callable[[Message | None], None]) -> Message:
        """Returns the last reply. The listener gets the earlier ones, and None at each tick without one."""
        self.is_ready = False
        self._send(header, arrays)
        while (reply := self._receive(_TICK_SECONDS)) is None or reply.header["kind"] in _INTERIM_KINDS:
            listen(reply)
        return reply

    def cancel(self) -> Iterator[Message]:
        """Stops the present request, and yields the replies that come in time."""
        deadline = time.monotonic() + _CANCEL_SECONDS
        if self.is_ready or not self._is_between_messages:
            return
        with contextlib.suppress(EngineError, MemoryError):
            self._send({"cancel": True}, {})
            while not self.is_ready and (left := deadline - time.monotonic()) > 0:
                if (reply := self._receive(left)) is not None:
                    yield reply

    def send_drops(self) -> None:
        if self.dropped:
            with contextlib.suppress(EngineError, MemoryError):
                self._send({}, {})

    def close(self) -> None:
        self.is_ready = False
        self._process.kill()
        self.disown()

        # A large process takes a while to end. If it is not waited for here, subprocess does so later.
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_TICK_SECONDS)

    def disown(self) -> None:
        self._input.close()
        self._output.close()
        self._errors.close()

    def _start(self) -> "subprocess.Popen[bytes]":
        # Apart from the terminal, so that Ctrl-C is this process's to act on.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NO_WINDOW
        try:
            return subprocess.Popen(
                [engine_path(), "serve"],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                start_new_session=True,
                creationflags=flags,
            )
        except OSError as error:
            self._errors.close()
            raise EngineError(f"cannot start the engine at {engine_path()}: {error.strerror}") from error

    def _send(self, header: Header, arrays: Mapping[str, Array]) -> None:
        if self.dropped:
            header = {**header, "drop": [self.dropped.popleft() for _ in range(len(self.dropped))]}
        self._is_between_messages = False
        try:
            _wire.write(self._input, header, arrays)
        except OSError:
            raise self._death() from None
        self._is_between_messages = True

    def _receive(self, within: float) -> Message | None:
        try:
            while (reply := self._reader.take()) is None:
                if not _pipes.is_readable(self._output, within):
                    return None
                self._reader.fill()
        except (EOFError, BrokenPipeError):
            raise self._death() from None
        self.is_ready = reply.header["kind"] not in _INTERIM_KINDS
        return reply

    def _death(self) -> Exception:
        self.is_ready = False
        try:
            code = self._process.wait(_EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            return EngineError("the engine's process no longer answers")
        self._errors.seek(0)
        last_words = self._errors.read(_LAST_WORDS_BYTES).decode(errors="replace").strip()
        if code == _OUT_OF_MEMORY_CODE or "out of memory" in last_words.lower():
            return MemoryError("the engine ran out of memory")
        if sys.platform != "win32" and code == -signal.SIGKILL:
            return EngineError("the engine's process was killed, which the system does when memory runs out")
        return EngineError(f"the engine's process ended with code {code}. {last_words}".strip())
