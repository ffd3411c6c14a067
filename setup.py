"""Compile the core: every module of solver/ that has a .pxd file beside it."""

import os
import platform
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

SOLVER = Path("solver")
INCLUDE = Path("build/include")
SANITIZE = os.environ.get("ACSOLVE_SANITIZE") == "1"
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "infer_types": True,
    "auto_pickle": False,
    "binding": False,
}


def stage_declarations() -> None:
    """Cython finds a .pxd by its package path, acsolve/solver/, which the checkout does not have."""
    for source in [*SOLVER.rglob("*.pxd"), *SOLVER.rglob("__init__.py")]:
        target = INCLUDE / "acsolve" / source
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(source, target)


def extension(source: Path) -> Extension:
    sanitizers = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if SANITIZE else []
    flags = ["-O1", "-g1", "-fno-wrapv", *sanitizers] if SANITIZE else ["-O3", "-g0", "-fno-wrapv"]
    if platform.machine() in ("x86_64", "AMD64"):
        flags.append("-mpopcnt")
    return Extension(
        ".".join(["acsolve", *source.with_suffix("").parts]),
        [str(source)],
        # Algorithms are specialised by inlining with constant arguments, so `inline` must be no mere hint.
        define_macros=[("CYTHON_INLINE", "inline __attribute__((always_inline, unused))")],
        include_dirs=[str(SOLVER)],
        depends=[str(header) for header in SOLVER.rglob("*.h")],
        extra_compile_args=flags,
        extra_link_args=sanitizers,
    )


if __name__ == "__main__":  # cythonize starts worker processes, which may import this file
    stage_declarations()
    sources = [path for path in sorted(SOLVER.rglob("*.py")) if path.with_suffix(".pxd").exists()]
    setup(
        ext_modules=cythonize(
            [extension(source) for source in sources],
            include_path=[str(INCLUDE)],
            build_dir="build/c",
            compiler_directives=DIRECTIVES,
            nthreads=os.cpu_count(),
        ),
        options={
            # Apart, so that a plain build never picks up instrumented objects.
            "build": {"build_base": "build/instrumented" if SANITIZE else "build"},
            "build_ext": {"parallel": os.cpu_count()},
        },
    )
