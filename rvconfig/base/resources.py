"""Where the grammar, catalogs and rules that ship with the package are."""

from pathlib import Path


def data_folder(name: str) -> Path:
    """A wheel holds the data inside the package; a checkout holds it beside the package."""
    package = Path(__file__).resolve().parents[1]
    inside = package / name
    return inside if inside.is_dir() else package.parent / name
