"""What an installed copy needs is declared, so that it does not work only in a checkout."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
SETUPTOOLS = PROJECT["tool"]["setuptools"]
FILES = [
    path
    for folder in SETUPTOOLS["package-dir"].values()
    for path in (ROOT / folder).rglob("*")
    if path.is_file() and path.suffix not in (".pyc", ".so", ".h")
]


def test_every_package_is_listed():
    folders = {path.parent.relative_to(ROOT) for path in FILES if path.suffix == ".py"}
    names = {".".join(["acsolve", *folder.parts]).replace("acsolve.acsolve", "acsolve") for folder in folders}
    assert names == set(SETUPTOOLS["packages"])


def test_every_data_file_is_shipped():
    packages = [path.parent for path in FILES if path.name == "__init__.py"]
    shipped = {
        path
        for folder in packages
        for pattern in SETUPTOOLS["package-data"]["*"]
        for path in folder.glob(pattern)
    }
    assert {path for path in FILES if path.suffix != ".py"} == shipped


@pytest.mark.parametrize(
    ("name", "too_old"), [("pandas", "2.2.1"), ("matplotlib", "3.8.3"), ("scipy", "1.12")]
)
def test_no_release_from_before_numpy_2_is_allowed(name, too_old):
    allowed = {item.name: item.specifier for item in map(Requirement, PROJECT["project"]["dependencies"])}
    assert "1.26" not in allowed["numpy"]
    assert too_old not in allowed[name]
