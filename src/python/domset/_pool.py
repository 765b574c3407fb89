"""The engine's processes: one for each call that runs at the same time, kept for later calls."""

import atexit
import os
import sys
import threading

from ._child import Child

_MOST_IDLE = os.cpu_count() or 1


class Pool:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self._all: list[Child] = []
        self._idle: list[Child] = []
        # The parent's children, after a fork. They are kept so that nothing tries to wait for them.
        self._inherited: list[Child] = []

    def take(self, data_number: int) -> Child:
        """Prefers a child that has the data."""
        with self.lock:
            while self._idle:
                child = next((child for child in self._idle if data_number in child.held), self._idle[-1])
                self._idle.remove(child)
                if child.is_ready and child.is_alive:
                    return child
                self._discard(child)
            child = Child()
            self._all.append(child)
            return child

    def give_back(self, child: Child) -> None:
        with self.lock:
            if child not in self._all:
                return
            if child.is_ready and len(self._idle) < _MOST_IDLE:
                child.send_drops()
                self._idle.append(child)
            else:
                self._discard(child)

    def drop(self, data_number: int) -> None:
        """The garbage collector calls this at any moment, so it never waits for the lock."""
        for child in self._all.copy():
            if data_number in child.held:
                child.held.discard(data_number)
                child.dropped.append(data_number)
        if self.lock.acquire(blocking=False):
            try:
                for child in self._idle:
                    child.send_drops()
            finally:
                self.lock.release()

    def close(self) -> None:
        """Ends the idle children. The others end with this process."""
        with self.lock:
            while self._idle:
                self._discard(self._idle.pop())

    def start_afresh(self) -> None:
        """In a forked process. Its copies of the pipes would keep the parent's children alive."""
        for child in self._all:
            child.disown()
        self._inherited += self._all
        self._all = []
        self._idle = []
        self.lock.release()

    def _discard(self, child: Child) -> None:
        self._all.remove(child)
        child.close()


pool = Pool()
atexit.register(pool.close)
if sys.platform != "win32":
    os.register_at_fork(before=pool.lock.acquire, after_in_parent=pool.lock.release, after_in_child=pool.start_afresh)
