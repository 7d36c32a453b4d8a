"""Spark's own launch scripts."""

import sys
from pathlib import Path

import pyspark
from processes import run

import bytea

HOME = Path(pyspark.__path__[0])
WITH_BYTEA = ["--jars", bytea.jar("spark_2.13"), "--conf", "spark.sql.extensions=io.bytea.spark.ByteaExtensions"]


def launch(script, folder, *arguments):
    common = ["--master", "local[2]", "--conf", "spark.ui.enabled=false"]
    variables = {"SPARK_HOME": str(HOME), "PYSPARK_PYTHON": sys.executable}
    return run(HOME / "bin" / script, *common, *arguments, folder=folder, **variables).stdout


def test_spark_submit_with_the_jar(tmp_path):
    (tmp_path / "job.py").write_text(r"""
from pyspark.sql import SparkSession
spark = SparkSession.builder.getOrCreate()
print(spark.sql(r"SELECT (id::int2::BYTEA || '\xff')::TEXT FROM range(7, 8)").first()[0])
""")
    assert "\\x0007ff" in launch("spark-submit", tmp_path, *WITH_BYTEA, "job.py")


def test_spark_submit_with_the_package_alone(tmp_path):
    (tmp_path / "job.py").write_text(r"""
import bytea
spark = bytea.spark.session("postgres")
row = spark.sql("SELECT (id::int2::BYTEA || 'a')::TEXT FROM range(1)").first()
print(spark.conf.get("spark.sql.extensions"), row[0])
""")
    out = launch("spark-submit", tmp_path, "--conf", "spark.sql.extensions=org.example.Theirs", "job.py")
    assert "org.example.Theirs,io.bytea.spark.ByteaExtensions \\x000061" in out


def test_spark_sql(tmp_path):
    (tmp_path / "in.csv").write_text("1,\\xdead\n2,\\x80ff\n")
    (tmp_path / "script.sql").write_text(rf"""
SET bytea_dialect = 'postgres';
CREATE TABLE t (id int, b bytea);
COPY t FROM '{tmp_path}/in.csv' (FORMAT csv);
SELECT 'found', id, b::text FROM t WHERE b = '\xdead';
SELECT 'shown', b FROM t WHERE id = 2;
WITH u AS (SELECT * FROM t) SELECT array(b), id, id FROM u ORDER BY b;
WITH u AS (SELECT * FROM t) INSERT INTO t SELECT 3, b FROM u WHERE id = 0;
COPY (SELECT b FROM t WHERE id = 1) TO '{tmp_path}/out.bin' (FORMAT binary);
SELECT 'joined', string_agg(b, '\x00' ORDER BY id DESC)::text FROM t;
""")
    lines = launch("spark-sql", tmp_path, *WITH_BYTEA, "-f", "script.sql").splitlines()
    assert {"found\t1\t\\xdead", "shown\t\\x80ff", "joined\t\\x80ff00dead"} <= set(lines)
    assert [line for line in lines if line.startswith("[")] == ['["\\x80ff"]\t2\t2', '["\\xdead"]\t1\t1']
    assert (tmp_path / "out.bin").read_bytes().endswith(b"\x02\xde\xad\xff\xff")
