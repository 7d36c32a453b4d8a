import pickle

import pytest
from contracts import SparkContract
from pyspark.sql import SparkSession

import bytea


@pytest.fixture(scope="module")
def spark():
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    bytea.spark.configure(builder.config("spark.sql.shuffle.partitions", "2")).getOrCreate()
    spark = bytea.spark.session(dialect="postgres")
    yield spark
    spark.stop()


class TestSpark(SparkContract):
    def test_an_error_has_its_sql_state_and_can_be_pickled(self):
        with pytest.raises(bytea.ByteaError) as raised:
            self.spark.sql("SELECT bytea_get_byte(x'00', 1)").collect()
        assert pickle.loads(pickle.dumps(raised.value)).sql_state == "2202E"

    @pytest.mark.filterwarnings("error::UserWarning")
    def test_installing_again_does_nothing(self):
        bytea.spark.install(self.spark)
        assert bytea.spark.session().conf.get("bytea_dialect") == "postgres"
