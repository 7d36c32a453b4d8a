package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.FlinkTypes;
import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.internal.sql.typing.InsertColumns;
import io.bytea.internal.sql.typing.TypedPass;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.flink.sql.parser.dml.RichSqlInsert;
import org.apache.flink.table.catalog.CatalogManager;
import org.apache.flink.table.catalog.Column;
import org.apache.flink.table.catalog.UnresolvedIdentifier;
import org.apache.flink.table.planner.calcite.FlinkTypeFactory;
import org.apache.flink.table.planner.delegation.PlannerContext;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/** Takes types from the catalog's tables: for the literals that a statement writes, and for computed columns. */
record TableTypes(PlannerContext context, CalciteTree tree, TypedPass<SqlNode> pass) {

    /** Types the literals and NULLs that this call writes to a table, if it is an INSERT or an UPDATE. */
    SqlNode typeWritten(SqlCall call) {
        if (call instanceof RichSqlInsert insert && QueryColumns.anyMatch(insert.getSource(), this::dependsOnColumn)) {
            Map<String, RelDataType> columns = columns(insert.getTargetTable(), Column::isPersisted);
            SqlNodeList listed = Objects.requireNonNullElse(insert.getTargetColumnList(), SqlNodeList.EMPTY);
            Set<String> fixed = insert.getStaticPartitionKVs().keySet();
            List<String> names = new InsertColumns(names(listed), fixed, false, String::equals).among(columns.keySet());
            QueryColumns.map(
                    insert.getSource(),
                    names.size(),
                    (column, value) -> column < 0 || column >= names.size()
                            ? value
                            : typeValue(value, columns.get(names.get(column))));
        } else if (FlinkHooks.isTableFromQuery(call)) {
            List<SqlNode> parts = SqlNodes.children(call);
            QueryColumns.map(
                    parts.get(parts.size() - 1),
                    0,
                    (column, value) -> isCastToBytes(value) ? asUsersOwn(value) : value);
        } else if (call instanceof SqlUpdate update) {
            Map<String, RelDataType> columns = columns(update.getTargetTable(), Column::isPersisted);
            List<String> names = names(update.getTargetColumnList());
            SqlNodeList values = update.getSourceExpressionList();
            for (int i = 0; i < values.size(); i++) {
                values.set(i, typeValue(values.get(i), columns.get(names.get(i))));
            }
        }
        return call;
    }

    static RelDataType typeOf(PlannerContext context, DataType type) {
        return context.getTypeFactory().createFieldTypeFromLogicalType(type.getLogicalType());
    }

    private static List<String> names(SqlNodeList columns) {
        return columns.stream().map(SqlNode::toString).toList();
    }

    private boolean dependsOnColumn(SqlNode value) {
        return pass.literals().mayChange(value) || SqlUtil.isNullLiteral(value, false);
    }

    private boolean isCastToBytes(SqlNode value) {
        return value.getKind() == SqlKind.CAST && tree.target(value).isBinary();
    }

    /** The user's own cast may cut, so it must not look like the one that {@link SinkLengths} checks. */
    private SqlNode asUsersOwn(SqlNode cast) {
        return tree.call(cast, "bytea", List.of(cast));
    }

    private SqlNode typeValue(SqlNode value, @Nullable RelDataType column) {
        if (column == null) {
            return value;
        }
        if (SqlUtil.isNullLiteral(value, false)) {
            return SqlStdOperatorTable.CAST.createCall(
                    value.getParserPosition(),
                    value,
                    SqlTypeUtil.convertTypeToSpec(column).withNullable(true));
        }

        return pass.toType(value, FlinkTypes.of(FlinkTypeFactory.toLogicalType(column)));
    }

    /** Takes a table's name, perhaps with hints. If there is no such table it has no columns, and Flink will say so. */
    Map<String, RelDataType> columns(SqlNode table, Predicate<Column> wanted) {
        Map<String, RelDataType> columns = new LinkedHashMap<>();
        if ((table instanceof SqlCall hinted ? hinted.operand(0) : table) instanceof SqlIdentifier name) {
            CatalogManager catalog = context.getFlinkContext().getCatalogManager();
            catalog.getTable(catalog.qualifyIdentifier(UnresolvedIdentifier.of(name.names))).stream()
                    .flatMap(found -> found.getResolvedSchema().getColumns().stream())
                    .filter(wanted)
                    .forEach(column -> columns.put(column.getName(), typeOf(context, column.getDataType())));
        }
        return columns;
    }
}
