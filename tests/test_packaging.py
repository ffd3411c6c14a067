"""What an installed copy needs is declared, so that it does not work only in a checkout."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
SETUPTOOLS = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
FILES = [
    path
    for folder in SETUPTOOLS["package-dir"].values()
    for path in (ROOT / folder).rglob("*")
    if path.is_file() and path.suffix not in (".pyc", ".so", ".pxd", ".h")
]


def test_every_package_is_listed():
    folders = {path.parent.relative_to(ROOT) for path in FILES if path.suffix == ".py"}
    assert {".".join(["acsolve", *folder.parts]) for folder in folders} == set(SETUPTOOLS["packages"])


def test_every_data_file_is_shipped():
    packages = [path.parent for path in FILES if path.name == "__init__.py"]
    shipped = {
        path
        for folder in packages
        for pattern in SETUPTOOLS["package-data"]["*"]
        for path in folder.glob(pattern)
    }
    assert {path for path in FILES if path.suffix != ".py"} == shipped
