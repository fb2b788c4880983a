"""Shares jobs between this process and one more for each further core.

multiprocessing would import the caller's script again in each worker, so scripts would need a main guard.
"""

from __future__ import annotations

import collections
import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from sidelobe.evaluate.blocks import thread_count

T = TypeVar("T")

_SERVE = f"import {__name__} as workers; workers.serve()"


def on_all_cores(
    function: Callable[..., T], jobs: Sequence[tuple[Any, ...]], announce: Callable[[int], None]
) -> list[T]:
    """The results in order. A job that fails in a worker is done again here, so its error is raised here."""
    waiting, results = collections.deque(range(len(jobs))), dict[int, T]()

    def taken() -> Iterator[int]:
        with contextlib.suppress(IndexError):
            while True:
                yield waiting.popleft()

    def feed(worker: Any) -> None:
        with contextlib.suppress(OSError, EOFError, ValueError, pickle.PickleError):
            # It takes no job until it is ready, as a few small ones are done sooner than it starts.
            pickle.load(worker.stdout)
            for index in taken():
                busy.add(worker)
                pickle.dump((function, jobs[index]), worker.stdin)
                worker.stdin.flush()
                results[index] = pickle.load(worker.stdout)

    busy: set[Any] = set()
    workers = list(_started(min(thread_count(most=None), len(jobs)) - 1, function.__module__))
    threads = [threading.Thread(target=feed, args=[worker], daemon=True) for worker in workers]
    try:
        for thread in threads:
            thread.start()
        announced = set()
        for index in taken():
            announce(index)
            announced.add(index)
            results[index] = function(*jobs[index])
        for worker, thread in zip(workers, threads, strict=True):
            if worker not in busy:
                worker.kill()
            thread.join()
    finally:
        waiting.clear()
        for worker in workers:
            worker.kill()
            worker.communicate()
    for index in (index for index in range(len(jobs)) if index not in announced):
        announce(index)
    return [results[index] if index in results else function(*job) for index, job in enumerate(jobs)]


def _started(count: int, module: str) -> Iterator[subprocess.Popen[bytes]]:
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command = [sys.executable, "-P", "-c", f"import {module}; {_SERVE}"]
    pipe = subprocess.PIPE
    with contextlib.suppress(OSError):
        for _ in range(count if sys.executable and not getattr(sys, "frozen", False) else 0):
            yield subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment
            )


def serve() -> None:
    result = None
    while True:
        pickle.dump(result, sys.stdout.buffer)
        sys.stdout.buffer.flush()
        function, arguments = pickle.load(sys.stdin.buffer)
        result = function(*arguments)
