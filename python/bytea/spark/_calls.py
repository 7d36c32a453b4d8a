"""Makes a `Column` of a call by name, which works through Spark Connect too."""

from collections.abc import Sequence
from decimal import Decimal
from typing import TypeAlias

from pyspark.sql import Column, functions

from bytea.spark import _errors

Bytes: TypeAlias = Column | str | bytes | bytearray | None
Text: TypeAlias = Column | str | None
Name: TypeAlias = Column | str
Integer: TypeAlias = Column | str | int | None
Number: TypeAlias = Column | str | int | float | Decimal | None
Value: TypeAlias = Bytes | Number
Values: TypeAlias = Column | str | Sequence[Value] | None
Result: TypeAlias = Column


def name(choice: Name) -> Column:
    """The name of a format or the like is a literal, where any other `str` names a column."""
    return functions.lit(choice)


def call(function: str, *arguments: Value | Values) -> Column:
    _errors.watch()
    return functions.call_function(function, *map(_column, arguments))


def _column(argument: Value | Values) -> Column:
    if isinstance(argument, str):
        return functions.col(argument)
    if isinstance(argument, list | tuple):
        return functions.array(*map(functions.lit, argument))
    return functions.lit(argument)
