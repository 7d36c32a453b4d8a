"""The ways in which a user's own Spark comes to meet the package. Each needs a process of its own."""

import re
import zipfile

from contracts import ROOT
from processes import python

BUILDER = """
import bytea, warnings
from pyspark.sql import SparkSession
builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
"""


def empty_jar(path):
    zipfile.ZipFile(path, "w").close()
    return path


def test_the_launchers_own_jars_and_extensions_are_kept(tmp_path):
    (tmp_path / "spark-defaults.conf").write_text("spark.sql.extensions  org.example.Theirs\n")
    script = r"""
spark = bytea.spark.configure(builder).getOrCreate()
print(spark.conf.get("spark.sql.extensions"), spark.sparkContext._jsc.sc().listJars().mkString(" "))
print(spark.sql(r"SELECT '\xdead'::BYTEA::TEXT").first()[0])
"""
    out = python(
        BUILDER + script,
        folder=tmp_path,
        SPARK_CONF_DIR=str(tmp_path),
        PYSPARK_SUBMIT_ARGS=f"--jars {empty_jar(tmp_path / 'theirs.jar')} pyspark-shell",
    ).stdout
    for part in ["org.example.Theirs,io.bytea.spark.ByteaExtensions", "theirs.jar", "bytea-spark", "\\xdead"]:
        assert part in out


def test_a_running_spark_gets_the_functions_and_a_restart_the_syntax(tmp_path):
    (tmp_path / "a.csv").write_text("\\xdead\n")
    script = r"""
from pyspark import SparkContext
context = SparkContext("local[1]")
with warnings.catch_warnings(record=True) as said:
    bytea.spark.configure(builder)
    spark = builder.getOrCreate()
    bytea.spark.install(spark)
print(*(warning.message for warning in said))
rows = spark.read.format("bytea").schema("b BINARY").load("a.csv").repartition(2)
print(rows.select(bytea.spark.functions.bytea_encode(bytea.spark.functions.bytea_max("b"), "base64")).first()[0])
try:
    bytea.spark.session("postgres")
except bytea.SetupError as refused:
    print(refused)
spark.stop()
print(bytea.spark.session("postgres").sql(r"SELECT length('\xdead'::BYTEA) * 111").first()[0])
"""
    out = python(BUILDER + script, folder=tmp_path).stdout
    for part in ["A SparkContext is running", "but not its syntax", "3q0=", "A dialect needs bytea's parser", "222"]:
        assert part in out


def test_the_readme_shows_plain_sparks_answers():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    shown = dict(re.findall(r"^(SELECT .*); +-- plain Spark: (.*?) +with bytea", readme, re.MULTILINE))
    script = f"""
spark = builder.getOrCreate()
for query in {list(shown)!r}:
    try:
        print(str(spark.sql(query).first()[0]).lower())
    except Exception:
        print("an error")
"""
    assert len(shown) > 1
    assert python(BUILDER + script).stdout.splitlines() == list(shown.values())
