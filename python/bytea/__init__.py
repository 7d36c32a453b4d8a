"""Binary strings for PySpark and PyFlink that behave as they do in PostgreSQL.

The work is done by the jars in this package. `bytea.spark` and `bytea.flink` add them to an engine, and
`bytea.notebook` shows binary columns.
"""

import importlib
from importlib import metadata
from types import ModuleType

from bytea._errors import ByteaError, SetupError
from bytea._setup import jar

__all__ = ["ByteaError", "SetupError", "jar"]
__version__ = metadata.version("bytea")


def __getattr__(name: str) -> ModuleType:
    """Imports each part on first use, since each needs an extra of its own."""
    if name in ("spark", "flink", "notebook"):
        return importlib.import_module(f"bytea.{name}")
    raise AttributeError(f"module 'bytea' has no attribute {name!r}")
