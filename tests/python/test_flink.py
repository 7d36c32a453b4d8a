import uuid

import pytest
from contracts import Contract
from processes import python
from pyflink.datastream import StreamExecutionEnvironment
from pyflink.table import EnvironmentSettings, ExplainDetail, StreamTableEnvironment
from pyflink.table.expressions import col

import bytea


@pytest.fixture(scope="module")
def t_env():
    t_env = bytea.flink.table_environment(EnvironmentSettings.in_batch_mode(), dialect="postgres")
    t_env.get_config().set("parallelism.default", "1")
    return t_env


def rows(table):
    with table.execute().collect() as results:
        return [tuple(row) for row in results]


class TestFlink(Contract):
    @pytest.fixture(autouse=True)
    def _use(self, t_env):
        self.t_env = t_env
        self.api = bytea.flink.expressions

    def attach(self, *arguments, **keywords):
        bytea.flink.attach(self.t_env, *arguments, **keywords)

    def table(self, query):
        return self.t_env.sql_query(query)

    def file(self, path, columns):
        name = f"t{uuid.uuid4().hex}"
        self.t_env.execute_sql(
            f"CREATE TABLE {name} ({columns}) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '{path}')"
        )
        return self.t_env.from_path(name)

    def column(self, name):
        return col(name)

    def select(self, table, *calls):
        return rows(table.select(*calls))

    def test_the_dialect_is_set(self):
        assert rows(self.table(r"SELECT encode('\xdead', 'base64'), sha256('a') = sha256(x'61')")) == [("3q0=", True)]


def test_a_users_stream_is_equipped_and_profiled():
    streams = StreamExecutionEnvironment.get_execution_environment().set_parallelism(1)
    t_env = StreamTableEnvironment.create(streams)
    bytea.flink.install(t_env)
    bytea.flink.install(t_env)
    table = t_env.sql_query(r"SELECT s::BYTEA || '\x00' AS b FROM (VALUES ('a'), ('b'), ('cd')) AS t(s)")
    result = bytea.notebook.profile(table, "b")
    assert (result.lengths, result.byte_counts[0]) == ({2: 3}, 3)
    assert t_env.get_config().get("table.exec.mini-batch.enabled", "") == "false"
    assert t_env.list_temporary_views() == []
    with t_env.to_data_stream(table).execute_and_collect() as results:
        assert sorted(bytes(row[0]) for row in results) == [b"a\x00", b"b\x00", b"cd\x00"]


def test_the_default_is_a_stream():
    t_env = bytea.flink.table_environment()
    assert "changelogMode" in t_env.explain_sql(r"SELECT '\xdead'::BYTEA", ExplainDetail.CHANGELOG_MODE)


def test_what_goes_wrong_before_flink_starts(tmp_path):
    start = "import bytea; bytea.flink.table_environment()"
    old = "import pyflink.version; pyflink.version.__version__ = '1.18.1'; "
    assert python(old + start, check=False).stderr.endswith("does not support PyFlink 1.18.1: use 1.20 or later.\n")
    assert "needs Java 17" in python(start, check=False, JAVA_HOME=str(tmp_path)).stderr.splitlines()[-1]
