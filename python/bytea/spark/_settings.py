"""Spark's settings that hold lists, to which bytea must add without hiding what the user has set elsewhere."""

import os
import re
import shlex
from pathlib import Path

_FLAGS = {"spark.jars": "--jars", "spark.driver.extraClassPath": "--driver-class-path"}


def before_launch(key: str) -> str:
    """Returns what the launcher would take for a setting: from its arguments, or else from `spark-defaults.conf`."""
    words = shlex.split(os.environ.get("PYSPARK_SUBMIT_ARGS", ""))
    for word, following in zip(words, [*words[1:], ""], strict=False):
        for start in (f"{key}=", f"{_FLAGS.get(key)}="):
            if word.startswith(start):
                return word.removeprefix(start)
        if word == _FLAGS.get(key):
            return following
    return _in_defaults(key)


def _in_defaults(key: str) -> str:
    from pyspark.find_spark_home import _find_spark_home

    folder = os.environ.get("SPARK_CONF_DIR") or os.path.join(_find_spark_home(), "conf")
    file = Path(folder, "spark-defaults.conf")
    text = re.sub(r"\\\n[ \t]*", "", file.read_text(encoding="utf-8")) if file.is_file() else ""
    values: list[str] = re.findall(rf"^[ \t]*{re.escape(key)}(?:[ \t]*[=:][ \t]*|[ \t]+)(.*)$", text, re.MULTILINE)
    return values[-1].strip() if values else ""


def with_item(items: str, item: str, separator: str) -> str:
    present = [each.strip() for each in items.split(separator) if each.strip()]
    return separator.join(present if item in present else [*present, item])
