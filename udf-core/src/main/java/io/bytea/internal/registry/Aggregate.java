package io.bytea.internal.registry;

import io.bytea.internal.function.Accumulator;
import io.bytea.internal.function.CollectedRows;
import io.bytea.internal.function.Fold;
import io.bytea.internal.function.Histogram;
import io.bytea.internal.function.JoinedValues;
import io.bytea.internal.function.Uint256Sum;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.function.Supplier;

/**
 * One aggregate. No rows give NULL. A row whose first argument is NULL is skipped, unless the result is an array of them.
 *
 * @param example a call over {@link #EXAMPLE_ROWS}
 * @param start makes the state for no rows
 */
public record Aggregate(
        String name,
        Signature signature,
        SqlType result,
        String description,
        String example,
        String exampleResult,
        Supplier<Accumulator> start) {
    /** The table {@code t (i, b)} of the examples. */
    public static final String EXAMPLE_ROWS = "SELECT 1 AS i, bytea('\\xff01') AS b UNION ALL SELECT 2, bytea('\\x0f')";

    private static final Parameter VALUE = new Parameter("b", ParameterKind.BYTES, false, null, null, false);

    private static final Parameter SEPARATOR =
            new Parameter("separator", ParameterKind.BYTES, false, null, null, false);
    private static final Parameter KEY = new Parameter("key", ParameterKind.KEY, true, null, null, false);
    private static final Parameter DISTINCT = new Parameter("distinct", ParameterKind.KEY, true, null, null, false);
    private static final Signature ONE_VALUE = new Signature(List.of(VALUE), false);

    static final List<Aggregate> ALL = List.of(
            of(Fold.MIN, "The least value.", "\\x0f"),
            of(Fold.MAX, "The greatest value.", "\\xff01"),
            of(
                    Fold.BIT_AND,
                    "The bitwise AND of all values, padded with zeros on the right to the longest.",
                    "\\x0f00"),
            of(Fold.BIT_OR, "The bitwise OR of all values, padded likewise.", "\\xff01"),
            of(Fold.BIT_XOR, "The bitwise XOR of all values, padded likewise.", "\\xf001"),
            new Aggregate(
                    JoinedValues.NAME,
                    new Signature(List.of(VALUE, SEPARATOR, KEY), false),
                    SqlType.BYTES,
                    "The values in the order of the key, then of the value, each but the first after its row's separator. NULL keys come last, and a NULL separator is empty.",
                    "bytea_string_agg(b, '\\x00', i)",
                    "\\xff01000f",
                    JoinedValues::new),
            new Aggregate(
                    CollectedRows.Result.ARRAY.sqlName(),
                    new Signature(
                            List.of(new Parameter("x", ParameterKind.KEY, false, null, null, false), KEY, DISTINCT),
                            false),
                    Definition.ANY_ARRAY,
                    "PostgreSQL's `array_agg`: the values, NULLs too, in the order of the key and then of their arrival. If distinct is true, equal rows count once.",
                    "bytea_array_agg(b, -i)",
                    "[\\x0f, \\xff01]",
                    () -> new CollectedRows(CollectedRows.Result.ARRAY)),
            new Aggregate(
                    CollectedRows.Result.STRING.sqlName(),
                    new Signature(
                            List.of(
                                    new Parameter("x", ParameterKind.STRING, false, null, null, false),
                                    new Parameter("separator", ParameterKind.STRING, false, null, null, false),
                                    KEY,
                                    DISTINCT),
                            false),
                    SqlType.OTHER,
                    "PostgreSQL's `string_agg`, of text or of bytes, with the order of `bytea_array_agg`. On bytes, a call that leaves out distinct is `bytea_string_agg`.",
                    "bytea_concat_agg(bytea_to_hex(b), '-', i)",
                    "ff01-0f",
                    () -> new CollectedRows(CollectedRows.Result.STRING)),
            new Aggregate(
                    Histogram.NAME,
                    ONE_VALUE,
                    SqlType.array(SqlType.BIGINT),
                    "256 counts: how often each byte from 0x00 to 0xff occurs in all values.",
                    "array_max(bytea_histogram(b))",
                    "1",
                    Histogram::new),
            sum(Uint256Sum.NAME, "The exact sum of 256-bit numbers, as 32 bytes. Only the total has to fit."),
            sum(Uint256Sum.LENIENT_NAME, "The same, or NULL if the total or a value is out of range."));

    private static Aggregate sum(String name, String description) {
        return new Aggregate(
                name,
                ONE_VALUE,
                SqlType.BYTES,
                description,
                "bytea_to_unsigned(" + name + "(b))",
                "65296",
                () -> new Uint256Sum(name));
    }

    private static Aggregate of(Fold fold, String description, String exampleResult) {
        String name = fold.sqlName();
        return new Aggregate(name, ONE_VALUE, SqlType.BYTES, description, name + "(b)", exampleResult, fold::start);
    }

    /** Takes the type of the first argument, which {@link Kind#OTHER} stands for in the result. */
    public SqlType resultType(SqlType value) {
        SqlType given = value.is(Kind.NULL) ? SqlType.BYTES : value.withoutLengths();
        return result.equals(Definition.ANY_ARRAY) ? SqlType.array(given) : result.is(Kind.OTHER) ? given : result;
    }

    public String exampleQuery() {
        return "SELECT " + example + " FROM (" + EXAMPLE_ROWS + ") AS t";
    }

    public void check(List<Argument> arguments) {
        signature.check(name, arguments);
    }
}
