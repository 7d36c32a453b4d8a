"""Attaches a dump through Spark's settings, which needs no extension."""

from collections.abc import Mapping

from pyspark.sql import SparkSession

from bytea._dumps import Path, catalog_options


def attach(
    spark: SparkSession, path: Path, name: str, options: Mapping[str, Path] | None = None, **keywords: Path
) -> None:
    """Makes a PostgreSQL dump a read-only catalog, as `ATTACH` does.

    Args:
        spark: A session with bytea installed.
        path: The dump's file or folder.
        name: The catalog's name.
        options: Those of `ATTACH`, such as `{"type.public.t.c": "string"}`.
        **keywords: More options, such as `wide_numerics="string"`.

    Raises:
        ByteaError: if the dump cannot be read, or an option is wrong.
        ValueError: if the name is taken, or is none that a catalog can have.
    """
    key = f"spark.sql.catalog.{name}"
    if not name or "." in name or name == "spark_catalog" or spark.conf.get(key, None) is not None:
        raise ValueError(f"cannot attach a dump as {name!r}: the name is taken, is empty or holds a dot")
    settings = {key: "io.bytea.spark.DumpCatalog"}
    for option, value in catalog_options(options, {**keywords, "path": path}).items():
        settings[f"{key}.{option}"] = value
    for setting, value in settings.items():
        spark.conf.set(setting, value)
    try:
        spark.sql(f"SHOW NAMESPACES IN `{name.replace('`', '``')}`")
    except BaseException:
        for setting in settings:
            spark.conf.unset(setting)
        raise
