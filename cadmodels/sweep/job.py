"""One point of a sweep, run in a process of its own so that a crash or a hang costs that point alone."""

import os
import pickle
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from pydantic import BaseModel, ConfigDict

from cadmodels.parallel import LIBRARY_THREADS
from cadmodels.prices import PriceTable
from cadmodels.request import Request

Status = Literal["passed", "failed", "no design", "refused", "crashed", "timed out"]
UNFINISHED: tuple[Status, ...] = ("crashed", "timed out")
_ONE_THREAD = dict.fromkeys((*LIBRARY_THREADS, "CADMODELS_JOBS"), "1")


@dataclass(frozen=True)
class Job:
    """`seconds` is the time allowed. With a `package`, the whole package is written to that folder."""

    request: Request
    prices: PriceTable
    seconds: float
    fe: bool = False
    package: Path | None = None
    language: str = "en"


class Outcome(BaseModel):
    """What became of a point. `lint` counts the findings on its sheets, where they were drawn."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    status: Status
    note: str = ""
    mass: float | None = None
    cost: float | None = None
    governing: str = ""
    utilisation: float | None = None
    sizes: dict[str, float | str] = {}
    lint: int | None = None


def run_job(job: Job) -> Outcome:
    with TemporaryDirectory() as folder:
        answer = Path(folder, "outcome.json")
        try:
            done = subprocess.run(
                [sys.executable, "-P", "-m", "cadmodels.sweep.worker", str(answer)],
                input=pickle.dumps(job),
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=os.environ | _ONE_THREAD,
                timeout=job.seconds,
            )
        except subprocess.TimeoutExpired as late:
            return Outcome(status="timed out", note=f"Stopped after {job.seconds:g} s, at: {_last_line(late.output)}")
        if done.returncode:
            return Outcome(status="crashed", note=f"Exit {done.returncode}, at: {_last_line(done.stdout)}")
        try:
            return Outcome.model_validate_json(answer.read_bytes())
        except (OSError, ValueError):
            return Outcome(status="crashed", note=f"Ended with no result, at: {_last_line(done.stdout)}")


def _last_line(output: bytes | None) -> str:
    return (output or b"").decode(errors="replace").strip().rpartition("\n")[2][:300] or "the start"
