"""Adds the jar, the functions and the parser to a table environment."""

import os
import re

from pyflink import java_gateway
from pyflink.common import Configuration
from pyflink.table import EnvironmentSettings, TableEnvironment
from pyflink.util.exceptions import install_exception_handler
from pyflink.util.java_utils import to_jarray
from pyflink.version import __version__ as flink_version

from bytea._errors import SetupError, watch_py4j
from bytea._setup import check_java, dialect_statement, jar


def table_environment(
    settings: EnvironmentSettings | Configuration | None = None, dialect: str | None = None
) -> TableEnvironment:
    """Returns an environment with the functions, the syntax and the file format.

    Args:
        settings: As for `TableEnvironment.create`. The default is Flink's, which is streaming mode.
        dialect: `postgres`, `firebolt` or `vertica`, to read every literal and operation as that database does.

    Raises:
        SetupError: if Java is missing or the release of PyFlink is not supported.
    """
    statement = dialect_statement(dialect)
    _check_release()
    if java_gateway._gateway is None and "PYFLINK_GATEWAY_PORT" not in os.environ:
        check_java()
    t_env = TableEnvironment.create(EnvironmentSettings.in_streaming_mode() if settings is None else settings)
    install(t_env)
    if statement is not None:
        t_env.execute_sql(statement)
    return t_env


def install(t_env: TableEnvironment) -> None:
    """Gives an environment the functions, the syntax and the file format. Its jobs carry the jar.

    Raises:
        SetupError: if the release of PyFlink is not supported.
    """
    _check_release()
    jvm = java_gateway.get_gateway().jvm
    watch_py4j()
    install_exception_handler()
    path = jar("flink").as_posix().replace("'", "''")
    t_env.execute_sql(f"ADD JAR 'file:{path}'")
    loader = t_env._j_tenv.getPlanner().getFlinkContext().getClassLoader()
    method = next(
        each for each in loader.loadClass("io.bytea.flink.ByteaFlink").getMethods() if each.getName() == "install"
    )
    method.invoke(None, to_jarray(jvm.Object, [t_env._j_tenv]))


def _check_release() -> None:
    if not re.match(r"(1\.20|[2-9])\b", flink_version):
        raise SetupError(f"bytea does not support PyFlink {flink_version}: use 1.20 or later.")
