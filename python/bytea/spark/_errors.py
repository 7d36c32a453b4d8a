"""Has PySpark raise bytea's errors as `ByteaError`."""

import functools
import sys
from importlib import util
from typing import Any

from bytea._errors import in_text, watch_py4j

_CONNECT_CLIENT = "pyspark.sql.connect.client.core"


def watch() -> None:
    # A Connect client has no py4j, and a classic PySpark may lack what Connect's module imports.
    if _CONNECT_CLIENT in sys.modules:
        _watch_connect()
    _watch_classic()


@functools.cache
def _watch_classic() -> None:
    if util.find_spec("py4j") is not None:
        from pyspark.errors.exceptions.captured import install_exception_handler

        watch_py4j()
        install_exception_handler()


@functools.cache
def _watch_connect() -> None:
    client: Any = sys.modules[_CONNECT_CLIENT]
    original = client.convert_exception

    def convert_exception(*arguments: object, **named: object) -> Exception:
        engine_error: Exception = original(*arguments, **named)
        return in_text(str(engine_error), engine_error) or engine_error

    client.convert_exception = convert_exception
