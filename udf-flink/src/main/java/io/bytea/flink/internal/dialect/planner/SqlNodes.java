package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.hooks.FlinkHooks;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.flink.sql.parser.ddl.SqlReplaceTableAs;
import org.apache.flink.sql.parser.ddl.SqlTableColumn.SqlComputedColumn;

/** Walks a parsed statement. Changes are made in place, because most of Flink's own nodes cannot be copied. */
final class SqlNodes {
    private SqlNodes() {}

    static List<SqlNode> children(SqlNode node) {
        return slots(node).stream().filter(Objects::nonNull).toList();
    }

    /** A clause that is left out is a null here. */
    private static List<SqlNode> slots(SqlNode node) {
        // Flink 2.3 cannot list this statement's operands unless it has a watermark.
        if (node instanceof SqlReplaceTableAs replace) {
            return List.of(replace.getAsQuery());
        }
        return node instanceof SqlNodeList list
                ? list.getList()
                : node instanceof SqlCall call
                        ? Objects.requireNonNullElse(call.getOperandList(), List.of())
                        : List.of();
    }

    static boolean anyCall(SqlNode node, Predicate<SqlCall> test) {
        if (node instanceof SqlCall call && test.test(call)) {
            return true;
        }
        for (SqlNode child : slots(node)) {
            if (child != null && anyCall(child, test)) {
                return true;
            }
        }
        return false;
    }

    /** Changes each call, operands first. */
    static SqlNode mapCalls(SqlNode node, Function<SqlCall, SqlNode> change) {
        return mapCalls(node, change, new IdentityHashMap<>());
    }

    /** A node may stand in several places: the operand of a simple CASE does in each WHEN. */
    private static SqlNode mapCalls(
            SqlNode node, Function<SqlCall, SqlNode> change, IdentityHashMap<SqlNode, SqlNode> done) {
        SqlNode known = done.get(node);
        if (known != null) {
            return known;
        }
        List<SqlNode> slots = slots(node);
        for (int i = 0; i < slots.size(); i++) {
            SqlNode child = slots.get(i);
            SqlNode changed = child == null ? null : mapCalls(child, change, done);
            if (changed != null && changed != child) {
                set(node, i, changed);
            }
        }
        SqlNode result = node instanceof SqlCall call ? change.apply(call) : node;
        done.put(node, result);
        return result;
    }

    private static void set(SqlNode parent, int index, SqlNode child) {
        if (parent instanceof SqlNodeList list) {
            list.set(index, child);
        } else if (parent instanceof SqlComputedColumn column) {
            FlinkHooks.COMPUTED_COLUMNS.set(column, "expr", child);
        } else {
            ((SqlCall) parent).setOperand(index, child);
        }
    }
}
