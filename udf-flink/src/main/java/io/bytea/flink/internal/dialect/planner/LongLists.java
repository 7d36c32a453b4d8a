package io.bytea.flink.internal.dialect.planner;

import static java.util.Objects.requireNonNull;

import io.bytea.Bytea;
import io.bytea.flink.internal.function.AmongConstants;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Casts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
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
    static final int MOST_ARGUMENTS = 128;

    RexNode shorten(RexCall call, String function) {
        return function.equals("bytea_in") ? shortenIn(call) : shortenCombination(call, function);
    }

    RexNode isAmong(RexNode value, List<byte[]> constants) {
        return builder.makeCall(
                among, value, builder.makeBinaryLiteral(new ByteString(AmongConstants.pack(constants))));
    }

    private RexNode shortenIn(RexCall call) {
        RexNode value = call.getOperands().get(0);
        List<RexNode> candidates =
                call.getOperands().subList(1, call.getOperands().size());
        byte[] constant = bytesOf(value);
        List<RexNode> tests = new ArrayList<>(inGroups(
                candidates.stream()
                        .filter(node -> bytesOf(node) == null)
                        .distinct()
                        .toList(),
                group -> call.clone(call.getType(), prepend(value, group))));
        tests.add(isAmong(
                constant == null ? value : builder.makeBinaryLiteral(new ByteString(constant)),
                candidates.stream()
                        .map(LongLists::bytesOf)
                        .filter(Objects::nonNull)
                        .toList()));
        return RexUtil.composeDisjunction(builder, tests);
    }

    private static List<RexNode> prepend(RexNode first, List<RexNode> rest) {
        List<RexNode> all = new ArrayList<>(rest);
        all.add(0, first);
        return all;
    }

    /** Joining, the least and the greatest give the same however their arguments are grouped. */
    private RexNode shortenCombination(RexCall call, String function) {
        List<RexNode> operands = new ArrayList<>();
        List<byte[]> run = new ArrayList<>();
        for (RexNode operand : call.getOperands()) {
            byte[] constant = bytesOf(operand);
            if (constant != null) {
                run.add(constant);
                continue;
            }
            if (function.equals("bytea_concat")) {
                endRun(function, run, operands);
            }
            operands.add(operand);
        }
        endRun(function, run, operands);
        while (operands.size() > MOST_ARGUMENTS) {
            operands = inGroups(operands, group -> call.clone(call.getType(), group));
        }
        return call.clone(call.getType(), operands);
    }

    private void endRun(String function, List<byte[]> run, List<RexNode> operands) {
        if (!run.isEmpty()) {
            byte[] combined = (byte[]) requireNonNull(Bytea.call(function, run.toArray()));
            operands.add(builder.makeBinaryLiteral(new ByteString(combined)));
            run.clear();
        }
    }

    private static List<RexNode> inGroups(List<RexNode> nodes, Function<List<RexNode>, RexNode> combine) {
        return partition(nodes, MOST_ARGUMENTS).stream().map(combine).toList();
    }

    static <T> List<List<T>> partition(List<T> items, int size) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
                .mapToObj(from -> items.subList(from, Math.min(items.size(), from + size)))
                .toList();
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
