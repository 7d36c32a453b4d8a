package io.bytea.flink.internal.dialect.planner;

import io.bytea.ByteaException;
import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.internal.sql.typing.ExpressionTree;
import io.bytea.internal.sql.typing.LiteralTyping;
import io.bytea.internal.sql.typing.Operation;
import io.bytea.internal.sql.typing.TypedPass;
import io.bytea.internal.type.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.flink.sql.parser.ddl.SqlTableColumn.SqlComputedColumn;
import org.apache.flink.sql.parser.ddl.SqlTableColumn.SqlMetadataColumn;
import org.apache.flink.sql.parser.ddl.SqlTableColumn.SqlRegularColumn;
import org.apache.flink.table.planner.delegation.PlannerContext;
import org.jspecify.annotations.Nullable;

/**
 * Finds the types in a statement that Flink would refuse as it stands. In a copy of it, each call that needs types gets
 * a stand-in operator, which notes its operands' types and reports the type that the call will have. Then Flink
 * validates the copy.
 *
 * @param knownTypes gets the types, under the nodes of the statement itself
 */
record TypeProbe(
        PlannerContext context,
        CalciteTree tree,
        TableTypes tables,
        Predicate<SqlCall> needsTypes,
        IdentityHashMap<SqlNode, SqlType> knownTypes) {

    void findTypes(SqlNode statement, SqlNode copy) {
        IdentityHashMap<SqlNode, SqlNode> originals = new IdentityHashMap<>();
        pair(statement, copy, originals);
        try {
            SqlNode probed = SqlNodes.mapCalls(copy, call -> probe(call, originals.get(call)));
            validateQueries(probed);
            validateComputedColumns(probed);
        } catch (RuntimeException | AssertionError refused) {
            if (refused instanceof ByteaException ours) {
                throw ours;
            }
            // The statement itself then fails at the same place, where the error names what the user wrote.
            if (SqlNodes.anyCall(statement, SqlComputedColumn.class::isInstance)) {
                FlinkHooks.COMPUTED_COLUMNS.require();
            }
        }
    }

    private static void pair(SqlNode original, SqlNode copy, IdentityHashMap<SqlNode, SqlNode> originals) {
        if (originals.put(copy, original) != null) {
            return;
        }
        List<SqlNode> originalChildren = SqlNodes.children(original);
        List<SqlNode> copiedChildren = SqlNodes.children(copy);
        for (int i = 0; i < originalChildren.size(); i++) {
            pair(originalChildren.get(i), copiedChildren.get(i), originals);
        }
    }

    private SqlNode probe(SqlCall call, @Nullable SqlNode copiedFrom) {
        if (!(copiedFrom instanceof SqlCall original) || !needsTypes.test(original)) {
            return call;
        }
        if (call.getOperator() instanceof SqlSetOperator operator) {
            ((SqlBasicCall) call).setOperator(new SetProbe(operator, original));
            return call;
        }
        if (call.getKind() == SqlKind.VALUES) {
            List<ColumnProbe> columns = LiteralTyping.columnsOf(QueryColumns.cells(original)).stream()
                    .map(ColumnProbe::new)
                    .toList();
            QueryColumns.map(
                    call, columns.size(), (column, cell) -> columns.get(column).add(cell));
            return call;
        }
        String name = tree.name(call);
        Operation operation = Operation.named(name);
        boolean aggregates = operation != null && operation.isAggregate();
        if (!aggregates && !Set.of("lag", "lead", "count").contains(name)) {
            return new StandIn(call, tree.operands(original)).createCall(call.getParserPosition(), tree.operands(call));
        }
        if (tree.isUsersOwn(call)) {
            return call;
        }
        // Flink must still see an aggregate here. MIN has its operand's type, as all of bytea's aggregates do.
        SqlNode operands = new OperandsProbe(name, tree.operands(original))
                .createCall(call.getParserPosition(), tree.operands(call));

        return (aggregates ? SqlStdOperatorTable.MIN : call.getOperator())
                .createCall(call.getParserPosition(), operands);
    }

    private void validateQueries(SqlNode node) {
        if (node.isA(SqlKind.QUERY) || node instanceof SqlInsert || node.isA(Set.of(SqlKind.UPDATE, SqlKind.DELETE))) {
            context.createFlinkPlanner().validate(node);
        } else {
            SqlNodes.children(node).forEach(this::validateQueries);
        }
    }

    private void validateComputedColumns(SqlNode statement) {
        if (!SqlNodes.anyCall(statement, SqlComputedColumn.class::isInstance)) {
            return;
        }
        SqlValidator validator = tree.validator().get();
        Map<String, RelDataType> columns = new LinkedHashMap<>();
        if (statement.getKind() == SqlKind.ALTER_TABLE) {
            columns.putAll(tables.columns(SqlNodes.children(statement).get(0), column -> true));
        }
        List<SqlNode> computed = new ArrayList<>();
        SqlNodes.mapCalls(statement, call -> {
            if (call instanceof SqlRegularColumn column) {
                columns.put(column.getName().getSimple(), column.getType().deriveType(validator));
            } else if (call instanceof SqlMetadataColumn column) {
                columns.put(column.getName().getSimple(), column.getType().deriveType(validator));
            } else if (FlinkHooks.isLikeClause(call)) {
                tables.columns(call.operand(0), column -> true).forEach(columns::putIfAbsent);
            } else if (call instanceof SqlComputedColumn column) {
                computed.add(column.getExpr());
            }
            return call;
        });
        RelDataType row = context.getTypeFactory().createStructType(List.copyOf(columns.entrySet()));
        computed.forEach(expression -> context.createFlinkPlanner().validateExpression(expression, row, null));
    }

    private static SqlType typeIn(SqlValidator validator, SqlValidatorScope scope, SqlNode node) {
        SqlType type = CalciteTree.typeOf(validator.deriveType(scope, node));
        // The query after IN stands for its one column.
        return node.isA(SqlKind.QUERY) && type.fields().size() == 1 ? type.part(0) : type;
    }

    private static Optional<RelDataType> firstWithBytes(List<RelDataType> types) {
        return types.stream()
                .filter(type -> CalciteTree.typeOf(type).holdsBinary())
                .findFirst();
    }

    private static void inferNull(SqlCallBinding call, RelDataType result, RelDataType[] operands) {
        Arrays.fill(operands, call.getTypeFactory().createSqlType(SqlTypeName.NULL));
    }

    /** Takes operands of any type. Those for one kind of call have one name, so that GROUP BY still matches. */
    private abstract class Probe extends SqlInternalOperator {
        private final List<SqlNode> originalOperands;

        Probe(String name, List<SqlNode> originalOperands) {
            super("$bytea$" + name, SqlKind.OTHER, MDX_PRECEDENCE, true, null, TypeProbe::inferNull, null);
            this.originalOperands = originalOperands;
        }

        /** Returns the operands' types. */
        List<RelDataType> note(SqlValidator validator, SqlValidatorScope scope, List<SqlNode> operands) {
            for (int i = 0; i < operands.size(); i++) {
                knownTypes.putIfAbsent(originalOperands.get(i), typeIn(validator, scope, operands.get(i)));
            }
            return operands.stream()
                    .map(operand -> validator.deriveType(scope, operand))
                    .toList();
        }
    }

    /** Stands for a scalar call. */
    final class StandIn extends Probe {
        private final SqlCall written;

        private StandIn(SqlCall written, List<SqlNode> originalOperands) {
            super(written.getOperator().getName().toLowerCase(Locale.ROOT), originalOperands);
            this.written = written;
        }

        SqlCall written() {
            return written;
        }

        @Override
        public boolean argumentMustBeScalar(int ordinal) {
            return written.operandCount() != 2
                    || written.operand(1) instanceof SqlNodeList
                    || written.getOperator().argumentMustBeScalar(ordinal);
        }

        @Override
        public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
            note(validator, scope, call.getOperandList());
            if (tree.name(call).equals(ExpressionTree.COMPARISON)) {
                RelDataTypeFactory types = validator.getTypeFactory();
                return types.createTypeWithNullability(types.createSqlType(SqlTypeName.BOOLEAN), true);
            }
            CalciteTree typed = tree.withTypes(node -> typeIn(validator, scope, node));
            SqlNode meant = new TypedPass<>(typed, tree.dialect()).rewrite(call);
            return validator.deriveType(scope, meant == call ? tree.withOperands(call, call.getOperandList()) : meant);
        }
    }

    /** Stands for all the operands of an aggregate, as one. */
    private final class OperandsProbe extends Probe {
        OperandsProbe(String name, List<SqlNode> originalOperands) {
            super(name, originalOperands);
        }

        @Override
        public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
            List<RelDataType> types = note(validator, scope, call.getOperandList());
            return firstWithBytes(types).orElse(types.get(0));
        }
    }

    /** Is put around each cell of a column of VALUES. */
    private final class ColumnProbe extends Probe {
        private final List<SqlCall> cells = new ArrayList<>();
        private boolean noted;
        private @Nullable RelDataType binary;

        ColumnProbe(List<SqlNode> originalCells) {
            super("values", originalCells);
        }

        SqlNode add(SqlNode cell) {
            cells.add(createCall(cell.getParserPosition(), cell));
            return cells.get(cells.size() - 1);
        }

        @Override
        public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
            if (!noted) {
                List<SqlNode> values =
                        cells.stream().map(cell -> cell.<SqlNode>operand(0)).toList();
                binary = firstWithBytes(note(validator, scope, values)).orElse(null);
                noted = true;
            }
            return binary != null ? binary : validator.deriveType(scope, call.operand(0));
        }
    }

    /** A set operation whose column is bytes if any branch's is. */
    private final class SetProbe extends SqlSetOperator {
        private final SqlCall original;

        SetProbe(SqlSetOperator operator, SqlCall original) {
            super(operator.getName(), operator.getKind(), operator.getLeftPrec(), operator.isAll());
            this.original = original;
        }

        @Override
        public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
            List<RelDataType> branches = call.getOperandList().stream()
                    .map(branch -> validator.deriveType(scope, branch))
                    .toList();
            if (firstWithBytes(branches).isEmpty()) {
                return super.deriveType(validator, scope, call);
            }
            RelDataTypeFactory.Builder row = new RelDataTypeFactory.Builder(validator.getTypeFactory());
            for (RelDataTypeField column : branches.get(0).getFieldList()) {
                List<RelDataType> types = branches.stream()
                        .map(branch ->
                                branch.getFieldList().get(column.getIndex()).getType())
                        .toList();
                row.add(column.getName(), firstWithBytes(types).orElse(column.getType()));
            }
            RelDataType type = row.build();
            knownTypes.put(original, CalciteTree.typeOf(type));
            return type;
        }
    }
}
