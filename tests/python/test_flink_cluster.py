"""A standalone cluster from Flink's own scripts, with our jars in lib/, and the stock SQL client."""

import shutil
from pathlib import Path

import pyflink
from contracts import ROOT
from processes import free_port, run, server
from pyflink.version import __version__

import bytea

SCRIPT = r"""
SET 'sql-client.execution.result-mode' = 'tableau';
SET 'execution.runtime-mode' = 'batch';
LOAD MODULE bytea;
USE MODULES bytea, core;
SELECT 'plain ' || ENCODE(bytea('\xdead'), 'base64');
SET 'table.sql-dialect' = 'hive';
SET bytea_dialect = 'postgres';
CREATE TABLE t (id INT, b BYTEA) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '{}');
SELECT 'found ' || (b || '\x00')::TEXT FROM t WHERE b IN ('\xdead', '\x01');
SELECT 'joined ' || string_agg(bytea_decompress(bytea_compress(b, 'zstd'), 'auto'), ',' ORDER BY id DESC)::TEXT FROM t;
"""


def test_the_sql_client(tmp_path):
    home = tmp_path / "flink"
    for folder in ["bin", "conf", "lib", "opt", "plugins"]:
        shutil.copytree(Path(pyflink.__path__[0], folder), home / folder)
    (home / "log").mkdir()
    for name in ["flink", "flink-client"]:
        shutil.copy(bytea.jar(name), home / "lib")
    # The wheel leaves out this part of the distribution, which the client needs.
    gateway = f"-Dartifact=org.apache.flink:flink-sql-gateway:{__version__}"
    run(ROOT / "mvnw", "-B", "-q", "-N", "dependency:copy", gateway, f"-DoutputDirectory={home / 'opt'}", folder=ROOT)
    port = free_port()
    # The stock configuration binds everything to localhost.
    with open(home / "conf/config.yaml", "a") as config:
        config.write(f"\nrest.port: {port}\njobmanager.rpc.port: {free_port()}\nenv.pid.dir: {tmp_path}\n")
    (tmp_path / "in.csv").write_text("1,\\xdead\n2,\\x80ff\n")
    (tmp_path / "script.sql").write_text(SCRIPT.format(tmp_path / "in.csv"))
    variables = {"FLINK_HOME": str(home), "HOME": str(tmp_path)}
    with (
        server(home / "bin/jobmanager.sh", "start-foreground", log=tmp_path / "manager.log", port=port, **variables),
        server(home / "bin/taskmanager.sh", "start-foreground", log=tmp_path / "worker.log", **variables),
    ):
        out = run(home / "bin/sql-client.sh", "-f", tmp_path / "script.sql", folder=tmp_path, **variables).stdout
    assert "[ERROR]" not in out
    for part in ["plain 3q0=", "found \\xdead00", "joined \\x80ff2cdead"]:
        assert part in out
