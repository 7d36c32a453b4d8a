"""Attaches a dump."""

from collections.abc import Mapping

from pyflink.table import TableEnvironment

from bytea._dumps import Path, catalog_options


def attach(
    t_env: TableEnvironment, path: Path, name: str, options: Mapping[str, Path] | None = None, **keywords: Path
) -> None:
    """Makes a PostgreSQL dump a read-only catalog, as `ATTACH` does.

    Args:
        t_env: An environment with bytea installed.
        path: The dump's file or folder.
        name: The catalog's name.
        options: Those of `ATTACH`, such as `{"type.public.t.c": "string"}`.
        **keywords: More options, such as `wide_numerics="string"`.

    Raises:
        ByteaError: if the dump cannot be read, or an option is wrong.
    """
    given = catalog_options(options, {**keywords, "path": path})
    statement = f"ATTACH {_literal(given.pop('path'))} AS `{name.replace('`', '``')}`"
    pairs = ", ".join(f"{_literal(key)} {_literal(value)}" for key, value in given.items())
    t_env.execute_sql(f"{statement} ({pairs})" if pairs else statement)


def _literal(text: str) -> str:
    """This form is read the same under every setting."""
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"
