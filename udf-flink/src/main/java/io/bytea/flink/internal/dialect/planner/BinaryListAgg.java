package io.bytea.flink.internal.dialect.planner;

import io.bytea.Bytea;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import java.util.HexFormat;
import java.util.List;
import org.apache.calcite.sql.SqlBinaryStringLiteral;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Flink's LISTAGG takes only text, so it joins the hex of bytes, in its own order. */
record BinaryListAgg(CalciteTree tree) {

    boolean needsTypes(SqlCall call) {
        return tree.name(call).equals("listagg") && call.operandCount() > 0 && !tree.isUsersOwn(call);
    }

    /** Returns null for any other call. */
    @Nullable
    SqlNode rewrite(SqlCall call) {
        byte[] separator = needsTypes(call) && tree.type(call.operand(0)).isBinary() ? separator(call) : null;
        if (separator == null) {
            return null;
        }
        SqlNode hex = tree.call(call, "bytea_to_hex", List.of(call.<SqlNode>operand(0)));
        return tree.call(
                call,
                "bytea_from_hex",
                List.of(tree.withOperands(
                        call, List.of(hex, tree.text(call, HexFormat.of().formatHex(separator))))));
    }

    private byte @Nullable [] separator(SqlCall call) {
        if (call.operandCount() != 2) {
            return call.operandCount() == 1 ? new byte[] {','} : null;
        }
        SqlNode given = call.operand(1);
        SqlNode constant =
                tree.name(given).equals("bytea") ? tree.operands(given).get(0) : given;
        UntypedLiteral text = tree.literal(constant);
        return constant instanceof SqlBinaryStringLiteral bytes
                ? bytes.getValueAs(byte[].class)
                : text == null ? null : Bytea.parse(text.text());
    }
}
