"""bytea for PyFlink.

>>> t_env = bytea.flink.table_environment(dialect="postgres")
>>> t_env.execute_sql(r"SELECT encode('\\xdead', 'base64')").print()
"""

from bytea._setup import require

require("flink", "pyflink")

from bytea.flink import expressions  # noqa: E402
from bytea.flink._dumps import attach  # noqa: E402
from bytea.flink._environments import install, table_environment  # noqa: E402

__all__ = ["attach", "expressions", "install", "table_environment"]
