"""Finds the jars, and checks what they need before an engine would fail at length."""

import os
import re
import shutil
import subprocess
from importlib import util
from pathlib import Path

from bytea._errors import SetupError

JAR_NAMES = ("spark_2.13", "spark_2.12", "flink", "flink-client")
_DIALECTS = ("postgres", "firebolt", "vertica", "none")
_OLDEST_JAVA = 17


def jar(name: str) -> Path:
    """Returns the path of `spark_2.13` (for Spark 4), `spark_2.12` (for Spark 3.5), `flink` or `flink-client`."""
    for path in Path(__file__).with_name("jars").glob("*.jar"):
        if re.fullmatch(rf"bytea-{re.escape(name)}-\d.*", path.name):
            return path
    raise SetupError(f"bytea has no jar {name!r}; use one of: {', '.join(JAR_NAMES)}.")


def require(extra: str, *modules: str) -> None:
    for module in modules:
        if util.find_spec(module) is None:
            raise ModuleNotFoundError(
                f"bytea.{extra} needs {module}, which is not installed: "
                f'run pip install ".[{extra}]" in a clone of bytea.',
                name=module,
            )


def check_java() -> None:
    """Looks where the engines' launchers do."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    needs = f"bytea needs Java {_OLDEST_JAVA} or later"
    if java is None:
        where = f"in JAVA_HOME ({home})" if home else "on the PATH"
        raise SetupError(f"{needs}, and there is none {where}: install a JDK, or set JAVA_HOME to one.")
    said = subprocess.run([java, "-version"], capture_output=True, text=True, check=False).stderr
    version = re.search(r'version "(?:1\.)?(\d+)', said)
    if version is None or int(version[1]) < _OLDEST_JAVA:
        found = "does not run" if version is None else f"is Java {version[1]}"
        raise SetupError(f"{needs}, and {java} {found}: set JAVA_HOME to a newer JDK.")


def dialect_statement(dialect: str | None) -> str | None:
    if dialect is None:
        return None
    if dialect.lower() not in _DIALECTS:
        raise ValueError(f"unknown dialect {dialect!r}; use one of: {', '.join(_DIALECTS)}")
    return f"SET bytea_dialect = '{dialect}'"
