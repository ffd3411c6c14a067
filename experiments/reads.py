"""Which of the user's files a plugin reads. Workers import this, so it must stay free of pandas.

As a program, it runs the top of the pickled plugin on its standard input, and prints those files.
That trial ends before the plugin changes anything outside its process.
"""

import ast
import json
import os
import pickle
import site
import sys
import sysconfig
from collections.abc import Callable
from contextlib import suppress
from importlib.util import source_from_cache
from pathlib import Path
from types import FrameType

TRIAL_SECONDS = 30
_TRIAL_MEGABYTES = 4096

_PLACE_OF_PATH = {"open": 0, "ctypes.dlopen": 0, "sqlite3.connect": 0, "import": 1}
"""Among the arguments of each audit event. That of `import` has one only for an extension module."""
_EFFECTS = (
    *("os.remove", "os.rename", "os.mkdir", "os.rmdir", "os.link", "os.symlink", "os.truncate", "os.chmod"),
    *("os.utime", "os.fork", "os.exec", "os.system", "os.posix_spawn", "subprocess.Popen", "os.kill"),
    *("os.killpg", "socket.connect", "sqlite3.connect"),
)
_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT
_OF_THE_SYSTEM = ("/proc/", "/sys/", "/dev/", "/etc/", "/usr/share/zoneinfo/")


class Reads:
    """It listens until the process ends. A file that the plugin writes too is its output, and is left out."""

    def __init__(self, before_effect: Callable[[], None] | None = None) -> None:
        self._before_effect = before_effect
        installed = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")]
        folders = [
            *installed,
            *site.getsitepackages(),
            site.getusersitepackages(),
            *sys.modules["acsolve"].__path__,
        ]
        self._library = ("<frozen ", *(os.path.join(folder, "") for folder in folders))
        self._read: set[str] = set()
        self._written: set[str] = set()
        sys.addaudithook(self._hear)

    def as_json(self) -> str:
        return json.dumps(sorted(filter(os.path.isfile, self._read - self._written)))

    def save(self, path: str) -> None:
        Path(path).write_text(self.as_json())

    def _hear(self, event: str, arguments: tuple[object, ...]) -> None:
        if event not in _PLACE_OF_PATH and event not in _EFFECTS:
            return
        if not self._is_users(sys._getframe().f_back):
            return
        is_written = event == "open" and isinstance(arguments[2], int) and arguments[2] & _WRITING
        if self._before_effect and (is_written or event in _EFFECTS):
            self._before_effect()
        given = arguments[_PLACE_OF_PATH[event]] if event in _PLACE_OF_PATH else None
        if not isinstance(given, str | bytes | os.PathLike):
            return
        with suppress(OSError, ValueError):  # then the plugin's own call fails too
            path = os.path.abspath(os.fsdecode(given))
            if path.endswith(".pyc") and "__pycache__" in path:
                path = source_from_cache(path)
            if not path.startswith((*self._library, *_OF_THE_SYSTEM)):
                (self._written if is_written else self._read).add(os.path.realpath(path))

    def _is_users(self, frame: FrameType | None) -> bool:
        """Whether the user's code has asked. What a library reads while it is imported is its own."""
        while frame:
            is_library = frame.f_code.co_filename.startswith(self._library)
            if frame.f_code.co_name == "<module>" and (
                is_library or frame.f_globals.get("__name__") == "__main__"
            ):
                return False
            if not is_library:
                return True
            frame = frame.f_back
        return False


def _try_plugin() -> None:
    from acsolve.solver.state.meter import Watch

    plugin = pickle.load(sys.stdin.buffer)
    answer = os.dup(1)
    os.dup2(2, 1)

    def end() -> None:
        os.write(answer, reads.as_json().encode())
        os._exit(0)

    reads = Reads(before_effect=end)
    # The run reports any fault.
    with suppress(BaseException), Watch(TRIAL_SECONDS, _TRIAL_MEGABYTES).enforced():
        namespace = plugin.namespace()
        for node in ast.walk(ast.parse(plugin.source)):  # those within its functions too
            if isinstance(node, ast.Import | ast.ImportFrom):
                with suppress(Exception):
                    exec(compile(ast.Module([node], []), plugin.name, "exec"), namespace)
    end()


if __name__ == "__main__":
    _try_plugin()
