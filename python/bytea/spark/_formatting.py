"""Has `spark.sql("... {name}", name=value)` quote a string as the session's dialect reads it."""

import functools
import importlib
import sys
from typing import Any


def follow_dialect() -> None:
    _patch("pyspark.sql.sql_formatter")
    if "pyspark.sql.connect.session" in sys.modules:
        _patch("pyspark.sql.connect.sql_formatter")


@functools.cache
def _patch(module: str) -> None:
    try:
        formatter: Any = importlib.import_module(module).SQLStringFormatter
    except ImportError:
        # Each kind of PySpark has only its own, and Connect 3.5 has none.
        return
    original = formatter._convert_value

    def convert_value(self: object, value: object, field_name: str) -> object:
        if (
            isinstance(value, str)
            and (vars(self)["_session"].conf.get("bytea_dialect", None) or "none").lower() != "none"
        ):
            return _escape_string(value)
        return original(self, value, field_name)

    formatter._convert_value = convert_value


def _escape_string(text: str) -> str:
    """No setting changes how this is read, and Spark finds no variable in it."""
    return "E'" + text.replace("\\", "\\\\").replace("'", "''").replace("$", "\\u0024") + "'"
