"""Keeps the failure of one TLS connection from ending the others.

Recent Pythons leave OpenSSL's note of a broken pipe in the thread's queue of errors (gh-148594). Any other
connection that then has to wait is told that its own pipe is broken, and Dask drops a healthy worker.
"""

import ssl
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_SCRATCH = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


def _afresh(operation: Callable[..., object]) -> Callable[..., object]:
    def call(*arguments: object, **keywords: object) -> object:
        with suppress(ssl.SSLError):
            _SCRATCH.set_ciphers("")  # it fails, and empties the queue
        return operation(*arguments, **keywords)

    return call


@contextmanager
def without_stale_errors() -> Iterator[None]:
    """For the sockets that are made meanwhile."""
    usual = ssl.SSLContext.sslsocket_class
    methods = {name: _afresh(getattr(usual, name)) for name in ("read", "send", "do_handshake")}
    ssl.SSLContext.sslsocket_class = type("SSLSocket", (usual,), methods)
    try:
        yield
    finally:
        ssl.SSLContext.sslsocket_class = usual
