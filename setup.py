"""Compile the core: every module of solver/ that has a .pxd file beside it."""

import gc
import os
import runpy
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.editable_wheel import editable_wheel

SOLVER = Path("solver")
LAYERS = ("cli", "experiments", "generators", "parsers", "solver")
LINKED = Path(".linked")
SANITIZE = os.environ.get("ACSOLVE_SANITIZE") == "1"
BUILD = runpy.run_path(str(SOLVER / "common/build_flags.py"))

gc.set_threshold(200_000)  # else the garbage collector takes a third of Cython's time


def link_packages() -> None:
    """Cython, mypy, the layer check and editors look for acsolve/solver/, which a checkout does not have."""
    (LINKED / "acsolve").mkdir(parents=True, exist_ok=True)
    for path in [*Path("acsolve").glob("*.*"), Path("acsolve/cpmpy"), *map(Path, LAYERS)]:
        if not (link := LINKED / "acsolve" / path.name).is_symlink():
            link.symlink_to("../.." / path)
    for link in (LINKED / "acsolve").iterdir():
        if not link.exists():
            link.unlink()


class EditableThroughLinks(editable_wheel):
    """Puts the links on Python's path. The default is an import hook, which no editor can follow."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.package_dir = {"": str(LINKED)}


def extension(source: Path) -> Extension:
    sanitizers = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if SANITIZE else []
    return Extension(
        ".".join(["acsolve", *source.with_suffix("").parts]),
        [str(source)],
        include_dirs=[str(source.parent)],
        depends=[str(header) for header in source.parent.glob("*.h")],
        extra_compile_args=[*BUILD["FLAGS"], *(["-O1", "-g1", *sanitizers] if SANITIZE else [])],
        extra_link_args=sanitizers,
    )


if __name__ == "__main__":  # cythonize starts worker processes, which may import this file
    if cause := BUILD["obstacle"]():
        raise SystemExit(f"error: {cause}")
    link_packages()
    sources = [path for path in sorted(SOLVER.rglob("*.py")) if path.with_suffix(".pxd").exists()]
    setup(
        ext_modules=cythonize(
            [extension(source) for source in sources],
            include_path=[str(LINKED)],
            build_dir="build/c",
            compiler_directives=BUILD["DIRECTIVES"],
            nthreads=os.cpu_count(),
        ),
        cmdclass={"editable_wheel": EditableThroughLinks},
        options={
            # Apart, so that a plain build never picks up instrumented objects.
            "build": {"build_base": "build/instrumented" if SANITIZE else "build"},
            "build_ext": {"parallel": os.cpu_count()},
        },
    )
