"""bytea's errors, taken out of the engines' wrappers."""

import functools
import re
from typing import Any

_JAVA_CLASS = "io.bytea.ByteaException"
# How a stack trace, Flink's copy of a remote failure and Spark Connect name the class before the message.
_IN_TEXT = re.compile(rf"\(?{re.escape(_JAVA_CLASS)}[:)] (.*?)(?=\n\s*at |\n\nJVM stacktrace|\Z)", re.DOTALL)
_MOST_CAUSES = 100


class ByteaError(Exception):
    """Bad data or a wrong call. The text is the same on both engines.

    Attributes:
        sql_state: PostgreSQL's SQLSTATE, unless the engine passed on only the text.
        engine_error: What the engine raised, with the Java frames.
    """

    def __init__(self, message: str, sql_state: str | None = None, engine_error: Exception | None = None) -> None:
        super().__init__(message)
        self.sql_state = sql_state
        self.engine_error = engine_error

    def __reduce__(self) -> tuple[Any, ...]:
        """The engine's error is tied to a JVM."""
        return ByteaError, (str(self), self.sql_state)


class SetupError(RuntimeError):
    """Something that bytea needs is missing, or is of a release that it does not support."""


def in_text(text: str, engine_error: Exception) -> ByteaError | None:
    found = _IN_TEXT.search(text)
    return ByteaError(found[1], None, engine_error) if found else None


def _among_causes(engine_error: Any) -> ByteaError | None:  # noqa: ANN401
    quoted = None
    cause = engine_error.java_exception
    for _ in range(_MOST_CAUSES):
        if cause is None:
            break
        if cause.getClass().getName() == _JAVA_CLASS:
            # py4j remembers a method by its class's name, and Flink loads this class anew for each job.
            sql_state = cause.getClass().getMethod("sqlState", None).invoke(cause, None)
            return ByteaError(cause.toString().removeprefix(f"{_JAVA_CLASS}: "), sql_state, engine_error)
        quoted = in_text(cause.toString(), engine_error) or quoted
        cause = cause.getCause()
    return quoted


@functools.cache
def watch_py4j() -> None:
    """Wraps py4j's function for results. The engines wrap it again for their own errors, so bytea's come first."""
    from py4j import java_gateway, protocol

    original = protocol.get_return_value

    def get_return_value(*arguments: object, **named: object) -> object:
        try:
            return original(*arguments, **named)
        except protocol.Py4JJavaError as engine_error:
            error = _among_causes(engine_error)
            if error is None:
                raise
            raise error from None

    if java_gateway.get_return_value is original:
        java_gateway.get_return_value = get_return_value
    protocol.get_return_value = get_return_value
