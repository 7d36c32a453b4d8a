package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.function.PackedRows;
import io.bytea.internal.sql.typing.LongCalls;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalTableFunctionScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexExecutor;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.planner.calcite.FlinkTypeFactory;
import org.apache.flink.table.planner.plan.utils.RexLiteralUtil;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.RowType;
import org.jspecify.annotations.Nullable;

/**
 * Makes one source of a long {@code VALUES} with bytes. Where a cell is no literal, Flink plans a source for each row, and
 * runs out of network buffers at a few hundred.
 */
record ConstantRows(RexBuilder builder, RexExecutor executor, SqlOperator packedRows) {
    private static final int FEWEST_ROWS = 32;

    /** Flink compiles one method for all the expressions that it is given at once. */
    private static final int CELLS_AT_ONCE = 200;

    static boolean isLong(RelNode node) {
        return node instanceof Union union
                && union.all
                && union.getInputs().size() >= FEWEST_ROWS
                && CalciteTree.typeOf(union.getRowType()).holdsBinary();
    }

    RelNode merge(RelNode union) {
        List<RexNode> cells = new ArrayList<>();
        List<RelDataTypeField> columns = union.getRowType().getFieldList();
        for (RelNode input : union.getInputs()) {
            List<? extends RexNode> row = onlyRow(input);
            if (row == null) {
                return union;
            }
            for (RelDataTypeField column : columns) {
                RexNode cell = row.get(column.getIndex());
                // A union does not pad strings to the longest.
                cells.add(cast(cell, SqlTypeUtil.isString(column.getType()) ? cell.getType() : column.getType()));
            }
        }
        List<Integer> calls = IntStream.range(0, cells.size())
                .filter(i -> !(cells.get(i) instanceof RexLiteral))
                .boxed()
                .toList();
        for (List<Integer> places : LongCalls.partition(calls, CELLS_AT_ONCE)) {
            List<RexNode> reduced = new ArrayList<>();
            executor.reduce(builder, places.stream().map(cells::get).toList(), reduced);
            for (int i = 0; i < places.size(); i++) {
                RexNode value = withoutCast(reduced.get(i));
                if (!(value instanceof RexLiteral)) {
                    return union;
                }
                cells.set(places.get(i), value);
            }
        }
        return scanOf(cells, union);
    }

    private RelNode scanOf(List<RexNode> cells, RelNode union) {
        RowType type = FlinkTypeFactory.toLogicalRowType(union.getRowType());
        List<RowData> rows = LongCalls.partition(cells, type.getFieldCount()).stream()
                .<RowData>map(row -> GenericRowData.of(IntStream.range(0, row.size())
                        .mapToObj(i -> valueOf((RexLiteral) row.get(i), type.getTypeAt(i)))
                        .toArray()))
                .toList();
        RexNode rowType = builder.makeLiteral(type.asSerializableString());
        RexNode packed = builder.makeBinaryLiteral(new ByteString(PackedRows.pack(type, rows)));
        RexNode call = builder.makeCall(union.getRowType(), packedRows, List.of(rowType, packed));
        return LogicalTableFunctionScan.create(union.getCluster(), List.of(), call, null, union.getRowType(), null);
    }

    private static @Nullable Object valueOf(RexLiteral literal, LogicalType type) {
        return literal.isNull()
                ? null
                : RexLiteralUtil.toFlinkInternalValue(literal.getValueAs(Comparable.class), type);
    }

    private static @Nullable List<? extends RexNode> onlyRow(RelNode input) {
        if (input instanceof Values values && values.getTuples().size() == 1) {
            return values.getTuples().get(0);
        }
        return input instanceof Project project
                        && onlyRow(project.getInput()) != null
                        && project.getProjects().stream().allMatch(RexUtil::isConstant)
                ? project.getProjects()
                : null;
    }

    /** Leaves to the executor, which is slow, only the casts that may change a value. */
    private RexNode cast(RexNode cell, RelDataType column) {
        RexNode value =
                cell.isA(SqlKind.CAST) ? cast(((RexCall) cell).getOperands().get(0), cell.getType()) : cell;
        if (value instanceof RexLiteral literal && (literal.isNull() || keepsValue(literal, column))) {
            return literal.isNull()
                    ? builder.makeNullLiteral(column)
                    : SqlTypeUtil.isString(column) ? literal : withoutCast(builder.makeCast(column, literal));
        }
        return builder.makeAbstractCast(column, cell);
    }

    private boolean keepsValue(RexLiteral literal, RelDataType column) {
        RelDataType type = literal.getType();
        if (SqlTypeUtil.isNumeric(column) && SqlTypeUtil.isExactNumeric(type)) {
            return SqlTypeUtil.isExactNumeric(column)
                    ? column.getScale() >= type.getScale()
                            && column.getPrecision() - column.getScale() >= type.getPrecision() - type.getScale()
                    : column.getSqlTypeName() == SqlTypeName.DOUBLE;
        }
        boolean isPadded = column.getSqlTypeName() == SqlTypeName.CHAR || column.getSqlTypeName() == SqlTypeName.BINARY;
        return (type.getSqlTypeName() == column.getSqlTypeName()
                        || (SqlTypeUtil.isString(column) && type.getFamily().equals(column.getFamily())))
                && (isPadded
                        ? column.getPrecision() == type.getPrecision()
                        : column.getPrecision() >= type.getPrecision());
    }

    /** Takes away a cast that only allows NULL. */
    private RexNode withoutCast(RexNode node) {
        return RexUtil.removeNullabilityCast(builder.getTypeFactory(), node);
    }
}
