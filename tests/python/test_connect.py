"""A client with no Java and no py4j, and a server of Spark 4 that has the jar."""

import contextlib
import os
from pathlib import Path

import pytest
from contracts import SparkContract
from processes import free_port, run, server
from pyspark.sql import SparkSession

import bytea


@contextlib.contextmanager
def connect_server(folder, *arguments):
    python = os.environ["SERVER_PYTHON"]
    home = Path(run(python, "-c", "import pyspark; print(pyspark.__path__[0])").stdout.strip())
    port = free_port()
    settings = ["ui.enabled=false", "connect.grpc.binding.address=127.0.0.1", f"connect.grpc.binding.port={port}"]
    with server(
        home / "bin/spark-submit",
        *("--class", "org.apache.spark.sql.connect.service.SparkConnectServer", "--master", "local[2]"),
        *(word for setting in settings for word in ("--conf", f"spark.{setting}")),
        *arguments,
        log=folder / "server.log",
        port=port,
        SPARK_HOME=str(home),
    ):
        yield f"sc://127.0.0.1:{port}"


@pytest.fixture(scope="class")
def spark(tmp_path_factory):
    arguments = ["--jars", bytea.jar("spark_2.13"), "--conf", "spark.sql.extensions=io.bytea.spark.ByteaExtensions"]
    with connect_server(tmp_path_factory.mktemp("server"), *arguments) as url, pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_REMOTE", url)
        spark = bytea.spark.session(dialect="postgres")
        yield spark
        spark.stop()


class TestConnect(SparkContract):
    pass


def test_a_server_without_the_jar_is_named(tmp_path):
    with connect_server(tmp_path) as url:
        spark = bytea.spark.configure(SparkSession.builder.remote(url)).create()
        with pytest.raises(bytea.SetupError, match="server does not have bytea"):
            bytea.spark.install(spark)
        spark.stop()
