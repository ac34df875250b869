"""Exit 1 means that a check failed, so no fault and no interruption may end with it."""

import os
import subprocess
import sys

import pytest

from tests.cadmodels.command.running import ENVIRONMENT, contents, run

# The fault strikes while CadQuery is being imported.
SCRIPT = """
import ctypes, signal, sys
from cadmodels.cli.main import main

class Panic(BaseException):
    pass

def as_a_compiled_library():
    try:
        signal.raise_signal(signal.SIGINT)
    except KeyboardInterrupt:
        raise ImportError("initialization failed") from None

class Faulty:
    def find_spec(self, name, *_):
        if name == "{module}":
            {fault}

sys.meta_path.insert(0, Faulty())
main()
"""


@pytest.mark.parametrize("module", ["cadmodels.cli.commands", "cadquery"])
@pytest.mark.parametrize(
    ("fault", "code"),
    [
        ("raise Panic", 3),
        ("raise MemoryError", 3),
        ("sys.exit(1)", 3),
        ("sys.exit('words')", 3),
        ("sys.stderr.close(); raise Panic", 3),
        pytest.param("ctypes.CDLL(None).exit(1)", 3, marks=pytest.mark.skipif(os.name == "nt", reason="no libc")),
        ("signal.raise_signal(signal.SIGINT)", 130),
        ("as_a_compiled_library()", 130),
    ],
)
def test_a_fault_or_ctrl_c_while_the_libraries_load(tmp_path, module, fault, code):
    done = run("build", "screw-jack", cwd=tmp_path, python=("-c", SCRIPT.format(module=module, fault=fault)))
    assert done.returncode == code, done.stderr
    if code == 130:
        assert done.stderr.endswith("error: interrupted\n") and "Traceback" not in done.stderr
        assert contents(tmp_path) == {}


@pytest.mark.parametrize(("argument", "code"), [("--help", 3), ("list", 0)])
def test_a_closed_pipe_is_no_failed_check(argument, code):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([sys.executable, "-m", "cadmodels", argument], env=ENVIRONMENT, stdout=writing, timeout=120)
    os.close(writing)
    assert done.returncode == code
