import io
import os
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
import pytest

from cadmodels.parts.form import Form, measure_together, volume_of
from cadmodels.system import parallel

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@dataclass(frozen=True)
class Slow(Form):
    """Its builder leaves a file, named by its process."""

    build_effort = 1

    folder: Path
    sound: bool = True

    def build(self):
        (self.folder / str(os.getpid())).touch()
        box = cq.Solid.makeBox(2, 3, 4).rotate((0, 0, 0), (1, 2, 3), 17)
        return box if self.sound else box.Faces()[0]


@dataclass(frozen=True)
class Waiting(Form):
    """Keeps this process busy until another has begun the slow form."""

    folder: Path

    def build(self):
        deadline = time.monotonic() + 60
        while not any(self.folder.iterdir()):
            assert time.monotonic() < deadline
            time.sleep(0.005)
        return cq.Solid.makeBox(1, 1, 1)


@pytest.fixture(autouse=True)
def one_worker(monkeypatch):
    monkeypatch.setenv("CADMODELS_JOBS", "2")
    monkeypatch.setattr(parallel.threading, "active_count", lambda: 1)


def bits(solid):
    stream = io.BytesIO()
    solid.exportBin(stream)
    return stream.getvalue()


def test_a_slow_form_from_another_process_is_the_one_that_this_would_build(tmp_path, tmp_path_factory):
    shared, own = Slow(tmp_path), Slow(tmp_path_factory.mktemp("own"))
    measure_together([shared, Waiting(tmp_path)])
    assert volume_of(shared) == volume_of(own) == pytest.approx(24)
    assert isinstance(shared.solid, cq.Solid) and shared.solid.isValid() and own.solid.isValid()
    assert bits(shared.solid) == bits(own.solid)
    (builder,) = tmp_path.iterdir()
    assert builder.name != str(os.getpid())


def test_a_bad_solid_from_another_process_is_refused(tmp_path):
    with pytest.raises(RuntimeError, match="no valid solid"):
        measure_together([Slow(tmp_path, sound=False), Waiting(tmp_path)])
