"""Makes an `Expression` of a call by name."""

from collections.abc import Sequence
from decimal import Decimal
from typing import TypeAlias

from pyflink.table import Expression, expressions

Bytes: TypeAlias = Expression | str | bytes | bytearray | None
Text: TypeAlias = Expression | str | None
Name: TypeAlias = Expression | str
Integer: TypeAlias = Expression | int | None
Number: TypeAlias = Expression | int | float | Decimal | None
Value: TypeAlias = Bytes | Number
Values: TypeAlias = Expression | str | Sequence[Value] | None
Result: TypeAlias = Expression


def name(choice: Name) -> Name:
    """In PyFlink every `str` is a literal already."""
    return choice


def call(function: str, *arguments: Value | Values) -> Expression:
    return expressions.call(function, *map(_expression, arguments))


def _expression(argument: Value | Values) -> object:
    if isinstance(argument, list | tuple):
        return expressions.array(*argument) if argument else expressions.call("bytea_to_floats", b"")
    return argument
