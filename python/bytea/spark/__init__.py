"""bytea for PySpark.

>>> spark = bytea.spark.session(dialect="postgres")
>>> spark.sql(r"SELECT encode('\\xdead', 'base64')").first()[0]
'3q0='
"""

from bytea._setup import require

require("spark", "pyspark")

from bytea.spark import functions  # noqa: E402
from bytea.spark._dumps import attach  # noqa: E402
from bytea.spark._sessions import configure, install, session  # noqa: E402

__all__ = ["attach", "configure", "functions", "install", "session"]
