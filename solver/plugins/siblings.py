"""Lets a plugin import the modules and packages that lie beside it."""

import builtins
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType


class Siblings:
    """The modules of one plugin in one run, and their finder.

    They are in `sys.modules` only while the plugin imports, so no other plugin or run gets them by name.
    """

    def __init__(self, folder: Path) -> None:
        self.builtins = {**vars(builtins), "__import__": self._import}
        self._folder = str(folder)
        self._names: set[str] = set()
        self._modules: dict[str, ModuleType] = {}

    @contextmanager
    def importable(self) -> Iterator[None]:
        if self in sys.meta_path:
            yield
            return
        hidden = {name: sys.modules[name] for name in self._modules if name in sys.modules}
        sys.modules.update(self._modules)
        sys.meta_path.insert(0, self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            self._modules = {name: sys.modules.pop(name) for name in self._names if name in sys.modules}
            sys.modules.update(hidden)

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        """What Python finds by itself comes first, so that a stray `random.py` breaks nothing."""
        if path is not None and name.partition(".")[0] not in self._names:
            return None
        spec = PathFinder.find_spec(name, path or [self._folder])
        others = (finder for finder in sys.meta_path if finder is not self)
        if not spec or (path is None and any(finder.find_spec(name, None) for finder in others)):
            return None
        if isinstance(spec.loader, SourceFileLoader):
            spec.loader = _FromSource(name, spec.loader.path, self.builtins)
        self._names.add(name)
        return spec

    def _import(self, name: str, *arguments: object, **keywords: object) -> ModuleType:
        if name in sys.modules and not self._names:  # an import within a hook should stay cheap
            return builtins.__import__(name, *arguments, **keywords)  # type: ignore[arg-type]
        with self.importable():
            return builtins.__import__(name, *arguments, **keywords)  # type: ignore[arg-type]


class _FromSource(SourceFileLoader):
    """Cached bytecode would miss an edit that keeps the file's size and second."""

    def __init__(self, name: str, path: str, own_builtins: dict[str, object]) -> None:
        super().__init__(name, path)
        self._builtins = own_builtins

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = self._builtins
        exec(compile(self.get_data(self.path), self.path, "exec"), vars(module))
