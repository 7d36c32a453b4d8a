package io.bytea.internal.catalog;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Bits;
import io.bytea.internal.function.Ordering;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The aggregates. Each combines two values into one, in any order, so partial results combine as rows do. */
public enum Aggregate {
    MIN("The least value.", "\\x0f"),
    MAX("The greatest value.", "\\xff01"),
    BIT_AND("The bitwise AND of all values, padded with zeros on the right to the longest.", "\\x0f00"),
    BIT_OR("The bitwise OR of all values, padded likewise.", "\\xff01"),
    BIT_XOR("The bitwise XOR of all values, padded likewise.", "\\xf001");

    /** The rows that each example aggregates. */
    public static final List<String> EXAMPLE_ROWS = List.of("\\xff01", "\\x0f");

    private final String description;
    private final String exampleResult;

    Aggregate(String description, String exampleResult) {
        this.description = description;
        this.exampleResult = exampleResult;
    }

    public String sqlName() {
        return "bytea_" + name().toLowerCase(Locale.ROOT);
    }

    public String description() {
        return description;
    }

    public String exampleQuery() {
        return "SELECT " + sqlName() + "(b) FROM ("
                + EXAMPLE_ROWS.stream()
                        .map(row -> "SELECT bytea('" + row + "') AS b")
                        .collect(joining(" UNION ALL ")) + ") AS t";
    }

    public String exampleResult() {
        return exampleResult;
    }

    /** Skips NULLs. */
    public byte @Nullable [] combine(byte @Nullable [] left, byte @Nullable [] right) {
        if (left == null || right == null) {
            return left == null ? right : left;
        }
        return switch (this) {
            case MIN -> Ordering.compare(left, right) <= 0 ? left : right;
            case MAX -> Ordering.compare(left, right) >= 0 ? left : right;
            case BIT_AND -> Bits.and(left, right);
            case BIT_OR -> Bits.or(left, right);
            case BIT_XOR -> Bits.xor(left, right);
        };
    }

    byte @Nullable [] of(byte[] @Nullable [] values) {
        byte[] result = null;
        for (byte[] value : values) {
            result = combine(result, value);
        }
        return result;
    }

    public void check(List<Argument> arguments) {
        if (arguments.size() != 1) {
            throw SqlState.UNDEFINED_FUNCTION.error(sqlName() + " takes 1 argument, not " + arguments.size());
        }
        Parameter.BYTES.check(sqlName(), 0, arguments.get(0));
    }
}
