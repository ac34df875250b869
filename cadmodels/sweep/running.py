"""Runs a sweep's jobs on this computer's cores or on a Dask cluster, and yields each outcome as it comes."""

import errno
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from typing import Any

from cadmodels.errors import InputError
from cadmodels.sweep.hosts import dismiss_idle
from cadmodels.sweep.job import Job, Outcome, run_job
from cadmodels.system.fingerprint import source_digest

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 20
_POLL_SECONDS = 0.2


def locally(jobs: Mapping[int, Job], workers: int) -> Iterator[tuple[int, Outcome]]:
    pool = ThreadPoolExecutor(workers)
    try:
        numbers = {pool.submit(run_job, job): number for number, job in jobs.items()}
        for future in as_completed(numbers):
            yield numbers[future], future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        dismiss_idle()


def on_cluster(
    jobs: Mapping[int, Job], address: str, progress: Callable[[str], None] = lambda _: None
) -> Iterator[tuple[int, Outcome]]:
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask. In the cadmodels folder, run: pip install ".[cluster]"') from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError):
        example = "tcp://127.0.0.1:8786"
        raise InputError(f'--scheduler "{address}": no Dask scheduler answers; give one such as {example}') from None
    with client:
        numbers = {
            client.submit(_run_if_same, job, source_digest(job.request.machine.package), pure=False): number
            for number, job in jobs.items()
        }
        coming = distributed.as_completed(numbers, loop=client.loop)
        for _ in numbers:
            while not coming.has_ready():
                _require_worker(client, address, progress)
                time.sleep(_POLL_SECONDS)
            future = next(coming)
            try:
                outcome = future.result()
            except Exception as error:
                outcome = Outcome(status="crashed", note=f"On the cluster: {type(error).__name__}: {error}")
            yield numbers[future], outcome


def _require_worker(client: Any, address: str, progress: Callable[[str], None]) -> None:
    if client.nthreads():
        return
    progress(f"The cluster at {address} has no worker. Waiting {_WORKER_SECONDS} s for one.")
    try:
        client.wait_for_workers(1, timeout=_WORKER_SECONDS)
    except TimeoutError:
        remedy = f"Start one with `dask worker {address}`, and run the sweep again."
        raise TimeoutError(errno.ETIMEDOUT, f"the cluster has no worker. {remedy}") from None


def _run_if_same(job: Job, digest: str) -> Outcome:
    """On a Dask worker, which would otherwise run a point to its end though its sweep has gone."""
    import distributed

    if source_digest(job.request.machine.package) != digest:
        raise RuntimeError("this worker has another version of cadmodels")
    worker = distributed.get_worker()
    client = distributed.get_client()
    key = worker.get_current_task()

    def wanted() -> bool:
        with suppress(OSError):
            return any(key in keys for keys in client.processing([worker.address]).values())
        return True

    return run_job(job, wanted)
