package io.bytea.flink.internal.dialect.planner;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Casts;
import io.bytea.internal.sql.typing.LongCalls;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Shortens a call whose arguments would not fit in the code that Flink generates: it gathers the literals, and nests the rest. */
record LongLists(RexBuilder builder, SqlOperator among) {

    RexNode shorten(RexCall call, String function) {
        LongCalls<RexNode> calls = new LongCalls<>(
                LongLists::bytesOf,
                bytes -> builder.makeBinaryLiteral(new ByteString(bytes)),
                operands -> call.clone(call.getType(), operands));
        return function.equals("bytea_in")
                ? RexUtil.composeDisjunction(builder, calls.splitIn(call.getOperands(), this::isAmong))
                : calls.regroup(function, call.getOperands());
    }

    RexNode isAmong(RexNode value, List<byte[]> constants) {
        return builder.makeCall(among, value, builder.makeBinaryLiteral(new ByteString(LongCalls.pack(constants))));
    }

    private static boolean isToAnyLength(RexCall call) {
        return call.isA(SqlKind.CAST)
                && call.getType().getSqlTypeName() == SqlTypeName.VARBINARY
                && call.getType().getPrecision() == Integer.MAX_VALUE
                && SqlTypeUtil.isBinary(call.getOperands().get(0).getType());
    }

    /** Returns null unless this is a literal that is sound as bytes. */
    static byte @Nullable [] bytesOf(RexNode node) {
        RexNode bare = node instanceof RexCall cast && isToAnyLength(cast)
                ? cast.getOperands().get(0)
                : node;
        if (!(bare instanceof RexLiteral literal) || literal.isNull()) {
            return null;
        }
        return SqlTypeUtil.isCharacter(literal.getType())
                ? Casts.fromText(Text.of(requireNonNull(literal.getValueAs(String.class))), ErrorMode.GIVE_NULL)
                : SqlTypeUtil.isBinary(literal.getType()) ? literal.getValueAs(byte[].class) : null;
    }
}
