"""Starts `python -c` commands as forks of a process that has made the imports, which saves seconds on each."""

import multiprocessing
import os
import subprocess
import sys
from contextlib import suppress

_context = multiprocessing.get_context("forkserver")
_context.set_forkserver_preload(["tallywatt.cli.app", "tallywatt.cli.publish", "streams.service"])


def _main(code, arguments, env, files):
    for number, (path, mode) in enumerate(zip(files, ("rb", "ab", "ab"), strict=True)):
        with open(path, mode) as file:  # noqa: PTH123
            os.dup2(file.fileno(), number)
    sys.stdin = open(0, closefd=False)  # noqa: SIM115
    sys.argv = ["tallywatt", *arguments]
    os.environ.clear()
    os.environ.update(env)
    exec(code, {"__name__": "__main__"})


class Fork:
    """As much of `subprocess.Popen` as the tests use. The standard streams are paths."""

    def __init__(self, command, env, stdin, stdout, stderr):
        _, flag, code, *arguments = command
        assert flag == "-c"
        self._process = _context.Process(
            target=_main, args=(code, arguments, env, (stdin, stdout, stderr)), daemon=True
        )
        self._process.start()
        self.pid = self._process.pid

    @property
    def returncode(self):
        return self._process.exitcode

    def poll(self):
        return self.returncode

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.returncode is None:
            raise subprocess.TimeoutExpired("tallywatt", timeout)
        return self.returncode

    def send_signal(self, number):
        if self.returncode is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)
