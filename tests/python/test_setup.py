"""What goes wrong before an engine starts."""

import importlib.metadata
import sys

import pytest
from processes import python, run
from pyspark.sql import SparkSession

import bytea


def last_line(script, **variables):
    return python(script, check=False, **variables).stderr.splitlines()[-1]


def test_a_missing_extra_is_named():
    assert last_line("import bytea.flink") == (
        "ModuleNotFoundError: bytea.flink needs pyflink, which is not installed: "
        'run pip install ".[flink]" in a clone of bytea.'
    )


def test_missing_and_old_java(tmp_path):
    script = "import bytea; bytea.spark.session()"
    assert "Java 17 or later, and there is none on the PATH" in last_line(script, PATH=str(tmp_path), JAVA_HOME="")
    assert "there is none in JAVA_HOME" in last_line(script, JAVA_HOME=str(tmp_path))
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\n")
    java.chmod(0o755)
    assert "is Java 8: set JAVA_HOME" in last_line(script, JAVA_HOME=str(tmp_path))


def test_the_wheel_has_the_bundled_libraries_licences():
    files = {file.name: file for file in importlib.metadata.files("bytea")}
    assert "Redistributions in binary form" in files["BSD-3-Clause.txt"].read_text()
    assert "Raffaello Giulietti" in files["Schubfach-LICENSE"].read_text()


def test_an_unsupported_release():
    script = "import bytea, pyspark; pyspark.__version__ = '3.4.4'; bytea.spark.session()"
    assert last_line(script).endswith("SetupError: bytea does not support PySpark 3.4.4: use 3.5 or later.")


def test_a_builder_keeps_its_own_and_gets_ours_once():
    script = """
import bytea
from pyspark.sql import SparkSession
builder = SparkSession.builder.config("spark.jars", "a.jar, b.jar").config("spark.sql.extensions", "x.Y")
options = bytea.spark.configure(bytea.spark.configure(builder))._options
print(options["spark.jars"], options["spark.sql.extensions"])
"""
    assert python(script).stdout.split() == [
        f"a.jar,b.jar,{bytea.jar('spark_2.13').as_uri()}",
        "x.Y,io.bytea.spark.ByteaExtensions",
    ]


def test_wrong_arguments():
    with pytest.raises(ValueError, match="unknown dialect .*use one of: postgres"):
        bytea.spark.session("postgres'; --")
    with pytest.raises(bytea.SetupError, match="no jar 'spark'"):
        bytea.jar("spark")
    with pytest.raises(TypeError, match="a Spark DataFrame or a Flink Table, not a Builder"):
        bytea.notebook.preview(SparkSession.builder)


def test_the_command_prints_a_jars_path():
    assert run(sys.executable, "-m", "bytea", "flink").stdout.strip() == str(bytea.jar("flink"))
