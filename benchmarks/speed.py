"""Build times as multiples of B, the time of `import cadquery` in the same run, and each build's peak memory.

    python benchmarks/speed.py [MACHINE...] [--peer PYTHON]

Run it on an idle computer. With --peer it also runs against_draftwright.py. Memory is measured on Linux only.
"""

import argparse
import math
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

CADMODELS = (sys.executable, "-m", "cadmodels")
QUICK = (("--help",), ("list",), ("new", "goods-lift"), ("build", "goods-lift", "--set", "load=2 t"))
# A thicker foot touches a few parts. A longer crank can jam the jack harder, which touches most of them.
WATCHED = (("foot_thickness", 8, 10), ("crank_radius", 250, 300))
LENGTHS = {"goods-lift": ("travel", 2), "bridge-crane": ("runway_length", 6)}


def timed(command: tuple[str, ...], folder: str, exits: tuple[int, ...] = (0,)) -> tuple[float, float]:
    """Seconds, and the GB of its largest process."""
    start, peak = time.perf_counter(), math.nan
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if sys.platform == "linux":
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode, peak = os.waitstatus_to_exitcode(status), usage.ru_maxrss / 1e6
    if process.wait() not in exits:
        raise SystemExit(f"{' '.join(command)} ended with exit {process.returncode}")
    return time.perf_counter() - start, peak


def median_time(command: tuple[str, ...]) -> float:
    times = []
    for _ in range(3):
        with TemporaryDirectory() as folder:
            times.append(timed(command, folder, (0, 2))[0])
    return statistics.median(times)


def import_time() -> float:
    return median_time((sys.executable, "-c", "import cadquery"))


class Yardstick:
    """A shared computer's speed drifts, so B is taken again after each long piece of work."""

    def __init__(self) -> None:
        self.last = import_time()

    def measure(self, taken: float) -> str:
        """Work that has just ended, against the mean of B before and after it."""
        before, self.last = self.last, import_time()
        base = (before + self.last) / 2
        return f"{taken / base:.1f} B ({taken:.1f} s, B = {base:.2f} s)"


def watched_change(folder: str, key: str, before: int, after: int) -> float:
    """From saving another size for the screw jack to its new package."""

    def save(size: int) -> None:
        Path(folder, "jack.toml").write_text(f'machine = "screw-jack"\n[sizes]\n{key} = "{size} mm"\n')

    save(before)
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen((*CADMODELS, "build", "jack.toml", "--watch"), cwd=folder, **streams) as process:

        def next_build() -> None:
            for line in process.stderr:
                if line.startswith("error"):
                    raise SystemExit(line)
                if line.startswith("Watching"):
                    return

        try:
            next_build()
            start = time.perf_counter()
            save(after)
            next_build()
            return time.perf_counter() - start
        finally:
            process.kill()


def tenfold(machine: str, folder: str) -> None:
    key, short = LENGTHS[machine]
    (time1, peak1), (time10, peak10) = (
        timed((*CADMODELS, "build", machine, "--no-cache", "--set", f"{key}={length} m"), folder)
        for length in (short, 10 * short)
    )
    print(
        f"{machine}, ten times the {key}: {time10 / time1:.2f} times the time, {peak10 / peak1:.2f} the memory",
        flush=True,
    )


def from_the_cache(machine: str, folder: str) -> None:
    """Little but the checks is left to do, so this shows how well they are shared among the cores."""
    command = (*CADMODELS, "build", machine)
    timed(command, folder)
    shared, _ = timed(command, folder)
    with patch.dict(os.environ, CADMODELS_JOBS="1"):
        alone, _ = timed(command, folder)
    print(f"{machine}, from the cache: {shared:.1f} s, {shared / alone:.2f} of its time on one core", flush=True)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def drums() -> None:
    import cadquery as cq

    from cadmodels.catalogue.hardware import ROPES
    from cadmodels.parts.drum import DrumShell

    rope = min(ROPES.values(), key=lambda rope: abs(rope.groove_pitch - 7.5))

    def swept(turns: int) -> None:
        pitch = rope.groove_pitch
        tube = cq.Workplane().circle(99).circle(85).extrude((turns + 4) * pitch).translate((0, 0, -2 * pitch))
        path = cq.Workplane(obj=cq.Wire.makeHelix(pitch, turns * pitch, 100))
        tube.cut(cq.Workplane("XZ").center(100, 0).circle(rope.groove_radius).sweep(path, isFrenet=True))

    ours = {turns: seconds(DrumShell(rope, 200, 10, turns, 15).build) for turns in (4, 40, 400)}
    print(f"A 40-turn drum: {seconds(lambda: swept(40)) / ours[40]:.0f} times faster than a sweep and a cut")
    print(f"400 turns take {ours[400] / ours[40]:.1f} times as long as 40")


def main() -> None:
    from cadmodels.machines import MACHINES

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("machines", nargs="*", default=list(MACHINES))
    parser.add_argument("--peer", metavar="PYTHON", help="the interpreter of an environment that has draftwright")
    options = parser.parse_args()
    yardstick = Yardstick()
    print(f"B = {yardstick.last:.2f} s", flush=True)
    for arguments in QUICK:
        print(f"{' '.join(arguments)}: {median_time((*CADMODELS, *arguments)) / yardstick.last:.2f} B", flush=True)
    with TemporaryDirectory() as folder:
        os.environ["CADMODELS_CACHE"] = str(Path(folder, "cache"))
        for machine in options.machines:
            taken, peak = timed((*CADMODELS, "build", machine, "--no-cache"), folder)
            print(f"{machine}: {yardstick.measure(taken)}, {peak:.2f} GB", flush=True)
        for change in WATCHED:
            print(f"--watch, {change[0]}: {yardstick.measure(watched_change(folder, *change))}", flush=True)
        for machine in filter(LENGTHS.__contains__, options.machines):
            tenfold(machine, folder)
            from_the_cache(machine, folder)
    drums()
    if options.peer:
        subprocess.run((sys.executable, Path(__file__).with_name("against_draftwright.py"), options.peer), check=True)


if __name__ == "__main__":
    main()
