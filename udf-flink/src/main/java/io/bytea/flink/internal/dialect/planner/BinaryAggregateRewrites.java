package io.bytea.flink.internal.dialect.planner;

import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelectKeyword;

/** Works around Flink's refusal of bytes under DISTINCT on a stream, and in LAG and LEAD in batch mode. */
record BinaryAggregateRewrites(CalciteTree tree, boolean batch) {
    private static final Set<String> BLIND_TO_DUPLICATES =
            Set.of("bytea_min", "bytea_max", "bytea_bit_and", "bytea_bit_or");

    static boolean isOffset(String name) {
        return name.equals("lag") || name.equals("lead");
    }

    boolean needsTypes(SqlCall call) {
        String name = tree.name(call);
        return batch ? isOffset(name) && call.operandCount() > 0 : name.equals("count") && isDistinctOne(call);
    }

    boolean applies(SqlCall call) {
        return needsTypes(call) || (BLIND_TO_DUPLICATES.contains(tree.name(call)) && isDistinctOne(call));
    }

    private static boolean isDistinctOne(SqlCall call) {
        return call.getFunctionQuantifier() != null
                && call.getFunctionQuantifier().getValue() == SqlSelectKeyword.DISTINCT
                && call.operandCount() == 1;
    }

    SqlNode rewrite(SqlCall call) {
        if (BLIND_TO_DUPLICATES.contains(tree.name(call)) && isDistinctOne(call)) {
            return call.getOperator().createCall(call.getParserPosition(), call.getOperandList());
        }
        if (tree.name(call).equals("count") && isOnBytes(call)) {
            call.setOperand(0, hex(call.operand(0)));
        }
        if (call.getKind() == SqlKind.OVER
                && call.operand(0) instanceof SqlCall offset
                && isOffset(tree.name(offset))
                && isOnBytes(offset)) {
            for (int i = 0; i < offset.operandCount(); i += 2) {
                offset.setOperand(i, hex(offset.operand(i)));
            }
            return tree.call(call, "bytea_from_hex", List.of(call));
        }
        return call;
    }

    private boolean isOnBytes(SqlCall call) {
        return needsTypes(call) && tree.type(call.operand(0)).isBinary();
    }

    private SqlNode hex(SqlNode bytes) {
        return tree.call(bytes, "bytea_to_hex", List.of(bytes));
    }
}
