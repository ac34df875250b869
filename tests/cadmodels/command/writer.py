"""Writes a small package with no geometry. As a program: FOLDER LABEL [SIGNAL MOVES]."""

import json
import os
import signal
import sys
from itertools import count
from pathlib import Path

from cadmodels.package.folder import open_folder
from cadmodels.package.record import checksums

SAMPLE = Path(__file__).with_name("design-format-1.json")


def stage(folder, label):
    for name in ("report.pdf", "parts/A.step", f"only-{label}/B.dxf"):
        folder.stage(name, f"{name} {label}".encode())
    folder.stage("parts/same.step", b"same")
    document = json.loads(SAMPLE.read_bytes()) | {"files": folder.staged}
    folder.stage("design.json", json.dumps(document | {"checksums": checksums(document)}).encode())


def write(path, label, keep_edited=False):
    with open_folder(path, keep_edited, lambda text: print(text, flush=True)) as folder:
        stage(folder, label)
        return folder.commit()


def _signal_before_move(number, moves):
    rename, done, build = os.rename, count(), os.getpid()

    def rename_or_signal(source, target):
        if os.getpid() == build and next(done) == moves:
            os.killpg(0, number)
        rename(source, target)

    os.rename = rename_or_signal


if __name__ == "__main__":
    if sys.argv[3:]:
        os.setsid()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        _signal_before_move(signal.Signals[sys.argv[3]], int(sys.argv[4]))
    write(Path(sys.argv[1]), sys.argv[2])
