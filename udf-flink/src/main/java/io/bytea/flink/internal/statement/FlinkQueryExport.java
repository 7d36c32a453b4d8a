package io.bytea.flink.internal.statement;

import io.bytea.flink.internal.source.FlinkColumns;
import io.bytea.internal.sql.copy.EngineAdapter;
import io.bytea.internal.type.SqlType.Field;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.api.Expressions;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.TableDescriptor;
import org.apache.flink.table.expressions.Expression;
import org.apache.flink.table.types.logical.RowType;

/** Writes a query for {@code COPY ... TO}. */
record FlinkQueryExport(Table table) implements EngineAdapter.Query {
    @Override
    public List<String> names() {
        return table.getResolvedSchema().getColumnNames();
    }

    @Override
    public List<Field> fields() {
        return FlinkColumns.fields(
                (RowType) table.getResolvedSchema().toSourceRowDataType().getLogicalType());
    }

    @Override
    public EngineAdapter.Written write(String folder, Map<String, String> options, boolean oneFile) {
        TableDescriptor.Builder sink = TableDescriptor.forConnector("filesystem");
        FlinkAdapter.options(new EngineAdapter.Source(folder, options)).forEach(sink::option);
        if (oneFile) {
            sink.option("sink.parallelism", "1");
        }
        Expression[] columns = names().stream().map(Expressions::col).toArray(Expression[]::new);
        columns[0] = Expressions.call(new RowCounter(false), columns[0]).as(names().get(0));
        long rows = RowCounter.countOf(table.select(columns).executeInsert(sink.build()));
        return new EngineAdapter.Written(rows, rows == 0 ? 0 : 1);
    }
}
