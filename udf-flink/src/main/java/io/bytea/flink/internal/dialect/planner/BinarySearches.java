package io.bytea.flink.internal.dialect.planner;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Sarg;
import org.apache.flink.calcite.shaded.com.google.common.collect.Range;
import org.apache.flink.calcite.shaded.com.google.common.collect.RangeSet;
import org.apache.flink.calcite.shaded.com.google.common.collect.TreeRangeSet;

/**
 * The optimizer gathers the constants that one value is tested against into a search, however they were written. For
 * single points, Flink's code then looks in a hash set, which compares arrays by identity and so matches nothing.
 */
final class BinarySearches {
    /** Each range costs a row two comparisons. Past so many, one look-up in a set is cheaper. */
    private static final int MAX_RANGES = 16;

    private static final ByteString ZERO = new ByteString(new byte[1]);

    private BinarySearches() {}

    static boolean isAmongBinaryPoints(RexNode node) {
        return node instanceof RexLiteral literal
                && SqlTypeUtil.isBinary(literal.getType())
                && literal.getTypeName() == SqlTypeName.SARG
                && !points(sargOf(literal)).isEmpty();
    }

    @SuppressWarnings("unchecked") // The literal's type is binary.
    private static Sarg<ByteString> sargOf(RexNode literal) {
        return requireNonNull(((RexLiteral) literal).getValueAs(Sarg.class));
    }

    private static List<ByteString> points(Sarg<ByteString> sarg) {
        if (!sarg.isPoints() && !sarg.isComplementedPoints()) {
            return List.of();
        }
        RangeSet<ByteString> ranges = sarg.isPoints() ? sarg.rangeSet : sarg.rangeSet.complement();
        return ranges.asRanges().stream().map(Range::lowerEndpoint).toList();
    }

    static RexNode rewrite(RexCall search, RexBuilder builder, Supplier<Optional<LongLists>> lists) {
        RexNode value = search.getOperands().get(0);
        Sarg<ByteString> sarg = sargOf(search.getOperands().get(1));
        List<ByteString> points = points(sarg);
        Optional<LongLists> many = points.size() > MAX_RANGES ? lists.get() : Optional.empty();
        if (many.isPresent()) {
            RexNode among = many.get()
                    .isAmong(value, points.stream().map(ByteString::getBytes).toList());
            RexNode test = sarg.isPoints() ? among : builder.makeCall(SqlStdOperatorTable.NOT, among);
            return switch (sarg.nullAs) {
                case TRUE -> builder.makeCall(SqlStdOperatorTable.IS_NOT_FALSE, test);
                case FALSE -> builder.makeCall(SqlStdOperatorTable.IS_TRUE, test);
                case UNKNOWN ->
                    search.getType().isNullable() ? test : builder.makeCall(SqlStdOperatorTable.IS_TRUE, test);
            };
        }
        RangeSet<ByteString> ranges = TreeRangeSet.create();
        // No value lies between a point and that point with a zero after it.
        points.forEach(point -> ranges.add(Range.closedOpen(point, point.concat(ZERO))));
        RexNode literal = builder.makeSearchArgumentLiteral(
                Sarg.of(sarg.nullAs, sarg.isPoints() ? ranges : ranges.complement()),
                builder.getTypeFactory().createSqlType(SqlTypeName.VARBINARY, Integer.MAX_VALUE));
        return search.clone(search.getType(), List.of(value, literal));
    }
}
