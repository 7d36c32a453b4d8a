package io.bytea.flink.internal.dialect.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWith;

/** Finds and changes the expressions that make a query's columns, in each of its branches and rows. */
final class QueryColumns {
    private QueryColumns() {}

    static boolean anyMatch(SqlNode query, Predicate<SqlNode> test) {
        List<SqlNode> found = new ArrayList<>();
        map(query, 0, (column, value) -> {
            found.add(value);
            return value;
        });
        return found.stream().anyMatch(test);
    }

    /** Changes each in place, given its column's position. That is negative between two stars, where it is not known. */
    static void map(SqlNode query, int width, BiFunction<Integer, SqlNode, SqlNode> change) {
        if (query instanceof SqlSelect select) {
            mapItems(select.getSelectList(), width, change);
        } else if (query instanceof SqlOrderBy ordered) {
            map(ordered.query, width, change);
        } else if (query instanceof SqlWith with) {
            map(with.body, width, change);
        } else if (query.isA(SqlKind.SET_QUERY)) {
            SqlNodes.children(query).forEach(branch -> map(branch, width, change));
        } else if (query.getKind() == SqlKind.VALUES) {
            for (SqlCall row : rows((SqlCall) query)) {
                for (int i = 0; i < row.operandCount(); i++) {
                    row.setOperand(i, change.apply(i, row.operand(i)));
                }
            }
        }
    }

    private static List<SqlCall> rows(SqlCall values) {
        return values.getOperandList().stream()
                .filter(row -> row.getKind() == SqlKind.ROW)
                .map(SqlCall.class::cast)
                .toList();
    }

    static List<List<SqlNode>> cells(SqlCall values) {
        return rows(values).stream().map(SqlCall::getOperandList).toList();
    }

    private static void mapItems(SqlNodeList items, int width, BiFunction<Integer, SqlNode, SqlNode> change) {
        List<Integer> stars = IntStream.range(0, items.size())
                .filter(i -> items.get(i) instanceof SqlIdentifier name && name.isStar())
                .boxed()
                .toList();
        for (int i = 0; i < items.size(); i++) {
            int column = stars.isEmpty() || i < stars.get(0)
                    ? i
                    : i > stars.get(stars.size() - 1) ? width - (items.size() - i) : -1;
            if (items.get(i) instanceof SqlCall named && named.getKind() == SqlKind.AS) {
                named.setOperand(0, change.apply(column, named.operand(0)));
            } else {
                items.set(i, change.apply(column, items.get(i)));
            }
        }
    }

    /** To the databases {@code GROUP BY 1} means the first column, and to Flink a constant. */
    static void resolveGroupPositions(SqlSelect select) {
        SqlNodeList keys = select.getGroup();
        SqlNodeList columns = select.getSelectList();
        if (keys == null
                || columns.stream().anyMatch(column -> column instanceof SqlIdentifier name && name.isStar())) {
            return;
        }
        for (int i = 0; i < keys.size(); i++) {
            int position =
                    keys.get(i) instanceof SqlNumericLiteral number && number.isInteger() ? number.intValue(false) : 0;
            if (position >= 1 && position <= columns.size()) {
                keys.set(i, SqlUtil.stripAs(columns.get(position - 1)));
            }
        }
    }
}
