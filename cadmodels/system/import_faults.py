"""One line for a fault of the computer rather than of this program."""

import re
from importlib.util import find_spec
from pathlib import Path


def remedy(error: BaseException) -> str:
    """Empty if there is none."""
    if isinstance(error, ImportError | OSError) and re.search(r"lib(GL|X11)\S*\.so", str(error)):
        return "CadQuery needs the system's libGL. Install it: `apt-get install libgl1`, or `dnf install mesa-libGL`."
    if isinstance(error, ImportError) and (hiding := hidden_package()):
        return hiding
    if isinstance(error, MemoryError):
        return "could not finish: there is not enough memory"
    if isinstance(error, OSError) and error.strerror:
        return f"could not finish: {error.strerror}" + (f": {error.filename}" if error.filename else "")
    return ""


def hidden_package() -> str:
    """The remedy, if a file of the user's would be imported in place of one of our packages."""
    for name in ("checks", "drawings", "exports"):
        spec = find_spec(name)
        ours = Path(__file__).resolve().parents[2] / name / "__init__.py"
        if spec and spec.origin and Path(spec.origin).resolve() != ours:
            return f"{spec.origin} hides cadmodels' own `{name}`. Rename it, or run from another folder."
    return ""
