"""Runs the same SQL expressions on either engine's table.

Columns are renamed c0, c1 and so on first, so that no name of the user's is put into SQL.
"""

from typing import Any, Protocol

Row = tuple[Any, ...]

_VIEW = "bytea_notebook_rows"
# Each setting's default, and bytea's value. Without them a Flink stream hands over a change of the totals for each row.
_FEW_CHANGES = {
    "table.exec.mini-batch.enabled": ("false", "true"),
    "table.exec.mini-batch.allow-latency": ("0 ms", "10 s"),
    "table.exec.mini-batch.size": ("-1", "20000"),
}


class Table(Protocol):
    names: list[str]
    is_binary: list[bool]

    def first(self, count: int, values: list[str]) -> list[Row]:
        """Returns the values for each of the first rows."""

    def grouped(self, keys: list[str], totals: list[str]) -> list[Row]:
        """Returns the keys and the totals for each group, or for the whole table if there are no keys."""


def wrap(data: Any) -> Table:  # noqa: ANN401
    engines = {kind.__module__.partition(".")[0] for kind in type(data).__mro__}
    if "pyspark" in engines and hasattr(data, "selectExpr"):
        return _SparkTable(data)
    if "pyflink" in engines and hasattr(data, "get_resolved_schema"):
        return _FlinkTable(data)
    raise TypeError(f"bytea.notebook takes a Spark DataFrame or a Flink Table, not a {type(data).__name__}")


class _SparkTable:
    def __init__(self, frame: Any) -> None:  # noqa: ANN401
        self.names = frame.columns
        self.is_binary = [kind == "binary" for _, kind in frame.dtypes]
        self._frame = frame.toDF(*(f"c{i}" for i in range(len(self.names))))

    def first(self, count: int, values: list[str]) -> list[Row]:
        return list(self._frame.limit(count).selectExpr(*values).collect())

    def grouped(self, keys: list[str], totals: list[str]) -> list[Row]:
        from pyspark.sql.functions import expr

        return list(self._frame.groupBy(*map(expr, keys)).agg(*map(expr, totals)).collect())


class _FlinkTable:
    def __init__(self, table: Any) -> None:  # noqa: ANN401
        schema = table._j_table.getResolvedSchema()
        self.names = list(schema.getColumnNames())
        self.is_binary = [
            kind.getLogicalType().getTypeRoot().name() in ("BINARY", "VARBINARY")
            for kind in schema.getColumnDataTypes()
        ]
        self._table = table.alias(*(f"c{i}" for i in range(len(self.names))))

    def first(self, count: int, values: list[str]) -> list[Row]:
        return self._final_rows(self._table.fetch(count), f"SELECT {', '.join(values)}", "")

    def grouped(self, keys: list[str], totals: list[str]) -> list[Row]:
        grouping = f"GROUP BY {', '.join(keys)}" if keys else ""
        return self._final_rows(self._table, f"SELECT {', '.join(keys + totals)}", grouping)

    @staticmethod
    def _final_rows(table: Any, select: str, grouping: str) -> list[Row]:  # noqa: ANN401
        t_env = table._t_env
        config = t_env.get_config()
        before = {key: config.get(key, default) for key, (default, _) in _FEW_CHANGES.items()}
        t_env.create_temporary_view(_VIEW, table)
        try:
            for key, (_, wanted) in _FEW_CHANGES.items():
                config.set(key, wanted)
            rows: list[Row] = []
            with t_env.execute_sql(f"{select} FROM {_VIEW} {grouping}").collect() as changes:
                for change in changes:
                    (rows.remove if change._is_retract_msg() else rows.append)(tuple(change))
            return rows
        finally:
            t_env.drop_temporary_view(_VIEW)
            for key, value in before.items():
                config.set(key, value)
