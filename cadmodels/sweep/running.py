"""Runs a sweep's jobs on this computer's cores or on a Dask cluster, and yields each outcome as it comes."""

from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed

from cadmodels.errors import InputError
from cadmodels.fingerprint import source_digest
from cadmodels.sweep.hosts import dismiss_idle
from cadmodels.sweep.job import Job, Outcome, run_job

_CONNECT_SECONDS = 10


def locally(jobs: Mapping[int, Job], workers: int) -> Iterator[tuple[int, Outcome]]:
    pool = ThreadPoolExecutor(workers)
    try:
        numbers = {pool.submit(run_job, job): number for number, job in jobs.items()}
        for future in as_completed(numbers):
            yield numbers[future], future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        dismiss_idle()


def on_cluster(jobs: Mapping[int, Job], address: str) -> Iterator[tuple[int, Outcome]]:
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
        for future in distributed.as_completed(numbers, loop=client.loop):
            try:
                outcome = future.result()
            except Exception as error:
                outcome = Outcome(status="crashed", note=f"On the cluster: {type(error).__name__}: {error}")
            yield numbers[future], outcome


def _run_if_same(job: Job, digest: str) -> Outcome:
    if source_digest(job.request.machine.package) != digest:
        raise RuntimeError("this worker has another version of cadmodels")
    return run_job(job)
