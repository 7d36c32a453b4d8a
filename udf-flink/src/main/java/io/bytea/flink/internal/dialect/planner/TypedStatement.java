package io.bytea.flink.internal.dialect.planner;

import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.typing.Operation;
import io.bytea.internal.sql.typing.TypedPass;
import io.bytea.internal.type.SqlType;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlBinaryStringLiteral;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.flink.table.catalog.FunctionCatalog;
import org.apache.flink.table.planner.calcite.FlinkPlannerImpl;
import org.apache.flink.table.planner.delegation.PlannerContext;

/**
 * Runs the typed pass on a parsed statement, before Flink validates it. The types come from a second copy, which
 * {@link TypeProbe} validates. Flink converts neither text to bytes nor bytes to text on its own, so what the pass does
 * not reach is Flink's error.
 */
final class TypedStatement {
    private final PlannerContext context;
    private final IdentityHashMap<SqlNode, SqlType> knownTypes = new IdentityHashMap<>();
    private final Set<SqlNode> rewrittenAggregates = Collections.newSetFromMap(new IdentityHashMap<>());
    private final CalciteTree tree;
    private final TypedPass<SqlNode> pass;
    private final TableTypes tables;
    private final BinaryListAgg lists;

    TypedStatement(PlannerContext context, FlinkPlannerImpl planner, Translation translation, Dialect dialect) {
        this.context = context;
        FunctionCatalog functions = context.getFlinkContext().getFunctionCatalog();
        tree = new CalciteTree(
                translation,
                dialect,
                functions,
                planner::getOrCreateSqlValidator,
                translation.sitesByPlace(),
                this::typeOf);
        pass = new TypedPass<>(tree, dialect);
        tables = new TableTypes(context, tree, pass);
        lists = new BinaryListAgg(tree);
    }

    private SqlType typeOf(SqlNode node) {
        return knownTypes.getOrDefault(node, tree.name(node).equals("bytea") ? SqlType.BYTES : SqlType.UNKNOWN);
    }

    SqlNode rewrite(SqlNode statement, Supplier<SqlNode> parseAgain) {
        SqlNodes.mapCalls(statement, this::prepare);
        if (!SqlNodes.anyCall(statement, this::needsTypes)) {
            return statement;
        }
        SqlNode copy = SqlNodes.mapCalls(parseAgain.get(), this::prepare);
        new TypeProbe(context, tree, tables, this::needsTypes, knownTypes).findTypes(statement, copy);
        return SqlNodes.mapCalls(statement, this::rewriteCall);
    }

    private SqlNode prepare(SqlCall call) {
        if (tree.dialect().isSet() && call instanceof SqlSelect select) {
            QueryColumns.resolveGroupPositions(select);
        }
        return tables.typeWritten(call);
    }

    private boolean needsTypes(SqlCall call) {
        if (call.isA(SqlKind.SET_QUERY)) {
            return QueryColumns.anyMatch(call, pass.literals()::mayChange);
        }
        if (call.getKind() == SqlKind.VALUES) {
            return pass.literals().needsTypes(QueryColumns.cells(call));
        }
        return pass.needsTypes(call) || lists.needsTypes(call) || listsBytes(call);
    }

    private boolean listsBytes(SqlCall call) {
        return call.isA(Set.of(SqlKind.IN, SqlKind.NOT_IN))
                && call.operand(1) instanceof SqlNodeList list
                && list.stream()
                        .anyMatch(item -> item instanceof SqlBinaryStringLiteral
                                || typeOf(item).isBinary());
    }

    private SqlNode rewriteCall(SqlCall call) {
        if (call.isA(SqlKind.SET_QUERY)) {
            SqlType row = typeOf(call);
            QueryColumns.map(call, row.fields().size(), (column, value) -> pass.toType(value, row.part(column)));
            return call;
        }
        if (call.getKind() == SqlKind.VALUES) {
            Iterator<SqlNode> typed = pass.literals().unifyRows(QueryColumns.cells(call)).stream()
                    .flatMap(List::stream)
                    .iterator();
            QueryColumns.map(call, 0, (column, cell) -> typed.next());
            return call;
        }
        if (call.isA(Set.of(SqlKind.FILTER, SqlKind.OVER)) && rewrittenAggregates.contains(call.operand(0))) {
            return moveToAggregate(call);
        }
        SqlNode joined = lists.rewrite(call);
        SqlNode typed = joined != null ? joined : pass.needsTypes(call) ? pass.rewrite(call) : call;
        if (typed.getKind() != SqlKind.LIKE
                && call.getOperator() instanceof SqlLikeOperator like
                && like.isNegated()
                && typed != call) {
            typed = SqlStdOperatorTable.NOT.createCall(call.getParserPosition(), typed);
        }
        if (typed instanceof SqlCall in
                && listsBytes(in)
                && typeOf(in.operand(0)).isBinary()) {
            // Calcite would cut or pad the values after IN to the declared length of what is before it.
            in.setOperand(0, tree.cast(in.operand(0), in.operand(0), SqlType.BYTES));
        }
        if (knownTypes.containsKey(call)) {
            knownTypes.put(typed, knownTypes.get(call));
        }
        if (typed != call && isAggregate(call)) {
            rewrittenAggregates.add(typed);
        }
        return typed;
    }

    /** A rule may have put calls around an aggregate, and FILTER and OVER belong to the aggregate itself. */
    private SqlNode moveToAggregate(SqlCall clause) {
        SqlNode outermost = clause.operand(0);
        for (SqlNode node = outermost;
                node instanceof SqlCall wrapper && wrapper.operandCount() > 0 && !isAggregate(wrapper);
                node = wrapper.operand(0)) {
            if (isAggregate(wrapper.operand(0))) {
                clause.setOperand(0, wrapper.operand(0));
                wrapper.setOperand(0, clause);
                return outermost;
            }
        }
        return clause;
    }

    private boolean isAggregate(SqlNode node) {
        Operation operation = Operation.named(tree.name(node));
        return node.getKind() == SqlKind.FILTER
                || (operation != null && operation.isAggregate())
                || FunctionRegistry.aggregate(tree.name(node)).isPresent();
    }
}
