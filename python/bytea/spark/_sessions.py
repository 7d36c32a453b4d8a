"""Adds the jar and the extension to a session."""

import importlib
import os
import re
import warnings
from importlib import util
from pathlib import Path
from typing import Any

import pyspark
from pyspark.sql import SparkSession

from bytea._errors import SetupError
from bytea._setup import check_java, dialect_statement, jar
from bytea.spark import _errors, _formatting, _settings

_EXTENSION = "io.bytea.spark.ByteaExtensions"
_EXTENSIONS = "spark.sql.extensions"


def session(dialect: str | None = None) -> SparkSession:
    """Returns a session with the functions, the syntax and the file source.

    Args:
        dialect: `postgres`, `firebolt` or `vertica`, to read every literal and operation as that database does.

    Raises:
        SetupError: if Java is missing, the release is not supported, or a dialect is wanted of a Spark that already
            runs without bytea's extension.
    """
    statement = dialect_statement(dialect)
    spark = configure(SparkSession.builder).getOrCreate()
    if statement is not None and not _has_syntax(spark):
        raise SetupError(
            f"A dialect needs bytea's parser, and this Spark was started without it: set {_EXTENSIONS} to "
            f"{_EXTENSION} where it starts, or stop it first."
        )
    install(spark)
    if statement is not None:
        spark.sql(statement)
    return spark


def configure(builder: SparkSession.Builder) -> SparkSession.Builder:
    """Adds bytea's jar and extension to those that a builder has, and returns it. Call it after your own `config`s.

    A builder for a Spark Connect server is left as it is, since the server has the jar.

    Raises:
        SetupError: if Java is missing or the release of PySpark is not supported.
    """
    options: dict[str, Any] = builder._options
    remote = str(options.get("spark.remote") or os.environ.get("SPARK_REMOTE", ""))
    if remote:
        importlib.import_module("pyspark.sql.connect.session")
    _errors.watch()
    _formatting.follow_dialect()
    if remote.startswith("sc://") or util.find_spec("py4j") is None:
        return builder
    path = _jar_for(pyspark.__version__)
    if pyspark.SparkContext._active_spark_context is not None:
        running = SparkSession._instantiatedSession
        if running is not None and not _has_syntax(running):
            _add_functions(running)
        elif running is None:
            warnings.warn(
                "A SparkContext is running, so its sessions cannot be given bytea's extension: stop it first, or call "
                "bytea.spark.install on the session.",
                stacklevel=2,
            )
        return builder
    launched = _reach_launched_jvm(path)
    for key, item, separator in [
        (_EXTENSIONS, _EXTENSION, ","),
        ("spark.jars", path.as_uri(), ","),
        # A --jars among the launcher's arguments would keep spark.jars from the driver.
        ("spark.driver.extraClassPath", str(path), os.pathsep),
    ]:
        elsewhere = pyspark.SparkConf().get(key, "") if launched else _settings.before_launch(key)
        builder.config(key, _settings.with_item(options.get(key) or elsewhere or "", item, separator))
    return builder


def install(spark: SparkSession) -> None:
    """Adds the functions and the file source to a running session, and warns that the syntax cannot be added.

    Raises:
        SetupError: if the release is not supported, or a Spark Connect server lacks the jar.
    """
    _errors.watch()
    _formatting.follow_dialect()
    if _has_syntax(spark):
        return
    if not _is_classic(spark):
        raise SetupError(
            f"This Spark Connect server does not have bytea, which a client cannot add: start it with the jar and with "
            f"{_EXTENSIONS}={_EXTENSION}."
        )
    _add_functions(spark)


def _add_functions(spark: SparkSession) -> None:
    java_session: Any = spark._jsparkSession
    java_session.sessionState().resourceLoader().addJar(_jar_for(spark.version).as_uri())
    api = java_session.sharedState().jarClassLoader().loadClass("io.bytea.spark.ByteaSpark")
    gateway: Any = spark.sparkContext._gateway
    arguments = gateway.new_array(gateway.jvm.Object, 1)
    arguments[0] = java_session
    next(method for method in api.getMethods() if method.getName() == "install").invoke(None, arguments)
    warnings.warn(
        "Spark was already running, so it has bytea's functions and file source but not its syntax: there is no "
        r"::BYTEA, dialect or COPY, and '\xdead' must be written bytea(r'\xdead'). For those, start Spark with "
        "bytea.spark.session().",
        stacklevel=3,
    )


def _is_classic(spark: SparkSession) -> bool:
    return ".connect." not in type(spark).__module__


def _has_syntax(spark: SparkSession) -> bool:
    if not _is_classic(spark):
        return spark.catalog.functionExists("bytea_cast_text")
    # Only the extension makes this a setting that Spark knows. The list of extensions may name one that did not load.
    return _EXTENSION in (spark.conf.get(_EXTENSIONS, None) or "") and spark.conf.isModifiable("bytea_dialect")


def _jar_for(version: str) -> Path:
    if not re.match(r"(3\.5|[4-9])\b", version):
        raise SetupError(f"bytea does not support PySpark {version}: use 3.5 or later.")
    return jar("spark_2.12" if version.startswith("3.") else "spark_2.13")


def _reach_launched_jvm(path: Path) -> bool:
    """Under spark-submit, or after `stop()`, the JVM has its class path already. Returns whether that is so."""
    context: Any = pyspark.SparkContext
    if context._gateway is None and "PYSPARK_GATEWAY_PORT" not in os.environ:
        check_java()
        return False
    context._ensure_initialized()
    context._jvm.Thread.currentThread().getContextClassLoader().addURL(context._jvm.java.net.URL(path.as_uri()))
    return True
