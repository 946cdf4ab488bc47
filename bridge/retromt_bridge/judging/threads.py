"""One thread for linear algebra."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def one_thread_for_algebra() -> Iterator[None]:
    """Our matrices are small, and a library's threads that wait for busy cores make them many times slower."""
    import scipy.linalg  # noqa: F401  (it has a library of its own, which must be loaded to be limited)
    from threadpoolctl import threadpool_limits

    with threadpool_limits(limits=1, user_api="blas"):
        yield
