package io.bytea.internal.sql.typing;

import static io.bytea.internal.sql.dialect.EngineSql.Engine.FLINK;
import static io.bytea.internal.sql.dialect.EngineSql.Engine.SPARK;
import static io.bytea.internal.sql.typing.Form.added;
import static io.bytea.internal.sql.typing.Form.refused;
import static io.bytea.internal.sql.typing.Form.same;
import static io.bytea.internal.sql.typing.Form.translated;
import static io.bytea.internal.sql.typing.Term.call;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.EngineSql.Engine;
import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.typing.Term.Written;
import io.bytea.internal.type.SqlType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Every function and operator whose name PostgreSQL shares with an engine, each cast, and the forms that a dialect adds. The
 * first row that takes a call's types counts, unless it adds nothing to the call. Strict mode refuses a call that no row of its name takes.
 */
public final class Forms {
    private static final String CAST = ExpressionTree.CAST;
    private static final String TO_TEXT = FunctionRegistry.CAST_TO_TEXT;
    private static final String NO_ERROR = "gives a wrong number or NULL where PostgreSQL gives an error";
    private static final String QUANTIFIERS =
            "= any, <> any, < any, <= any, > any, >= any, = all, <> all, < all, <= all, > all, >= all";

    public static final List<Form> ALL = List.of(
            // Bytes, to which the other rules give PostgreSQL's meaning, or Vertica's where PostgreSQL has none.
            same(
                    "get_byte, get_bit, set_byte, set_bit, convert, convert_from, convert_to, bytea, crc32, crc32c, sha224, sha256, sha384, sha512",
                    "*"),
            same("&, |, ^, <<, >>", "*"),
            translated(
                            "encode",
                            "bt",
                            "takes a format that is no literal for a charset",
                            call -> call("bytea_encode", call.operands()))
                    .warningOn(),
            translated(
                            "decode",
                            "tt",
                            "takes a format that is no literal for a charset",
                            call -> call("bytea_decode", call.operands()))
                    .warningOn(),
            added("to_hex", "i", ArithmeticRules::toHex),
            same("to_hex, bit_count", "b"),
            added("int2send", "i", call -> ArithmeticRules.send(call, SqlType.SMALLINT)),
            added("int4send", "i", call -> ArithmeticRules.send(call, SqlType.INT)),
            added("int8send", "i", call -> ArithmeticRules.send(call, SqlType.BIGINT)),
            added("float4send", "x", renamed("bytea_from_float")),
            added("float8send", "x", renamed("bytea_from_double")),
            added("uuid_send", "t", renamed("bytea_from_uuid")),
            added("textsend", "t", call -> call("bytea_convert_to", call.operands(), "UTF8")),

            // Comparisons and choices.
            translated(
                            "=, between",
                            "*",
                            "converts between types that PostgreSQL keeps apart, and takes a NULL in a row or an array for a value",
                            ComparisonRules::compare)
                    .warningOn(),
            added(QUANTIFIERS, "?a", ComparisonRules::quantify),
            refused("greatest, least", "a+", "puts a NULL element first"),
            translated("greatest, least", "?+", "gives NULL if any value is NULL", ComparisonRules::skipNulls)
                    .on(FLINK),
            added("array", "?+", ArrayRules::typeNulls).on(FLINK),
            translated(
                            "coalesce, nullif, greatest, least, array",
                            "*",
                            "converts between types that PostgreSQL keeps apart",
                            ComparisonRules::choose)
                    .warningOn(),
            translated("case", "*", "converts between types that PostgreSQL keeps apart", ComparisonRules::chooseByCase)
                    .warningOn(),

            // Numbers.
            translated("+, -, *, %, mod", "ii", NO_ERROR, ArithmeticRules::onIntegers)
                    .warningOn(),
            translated("-", "i", NO_ERROR, ArithmeticRules::onIntegers).warningOn(),
            translated("/", "ii", "keeps the fraction on Spark", ArithmeticRules::onIntegers)
                    .warningOn(SPARK),
            translated("+, -, *, /, %, mod", "nn ni in", NO_ERROR, ArithmeticRules::onDecimals)
                    .warningOn(),
            translated("+, -, *, /", "fx xf", NO_ERROR, ArithmeticRules::onFloats)
                    .warningOn(),
            translated("power, pow", "ii in xf fx", NO_ERROR, ArithmeticRules::onFloats)
                    .warningOn(),
            translated("power, pow", "ni", "gives a float", ArithmeticRules::onDecimals),
            translated("abs", "i", NO_ERROR, ArithmeticRules::abs).warningOn(),
            same("-, abs", "n f"),
            same("+, -", "mv"),
            refused("+, -", "d? ?d m? ?m z? ?z", "has its own types and time zones in arithmetic on dates")
                    .warningOn(),
            translated(
                    "ceil, ceiling, floor, round, sign",
                    "i f",
                    "gives another type, and rounds a tie away from zero",
                    ArithmeticRules::ofOneFloat),
            translated(
                            "ceil, ceiling, floor, trunc",
                            "n",
                            "can fail on Flink, and takes trunc for a date",
                            ArithmeticRules::roundDecimal)
                    .warningOn(),
            same("round, sign", "n"),
            same("round", "ni"),
            translated("trunc", "i f", "takes it for a date", ArithmeticRules::ofOneFloat),
            translated("log", "x", "gives the natural logarithm", ArithmeticRules::ofOneFloat),
            translated("sqrt, exp, ln, log10", "x", NO_ERROR, ArithmeticRules::ofOneFloat)
                    .warningOn(),
            added("generate_series", "ii iii", ArithmeticRules::series),

            // Text. The rows for bytes come after those for text, which take the literals.
            same("length, char_length, character_length, octet_length, bit_length, md5, lower, upper, reverse", "t"),
            same("length, octet_length, bit_length, md5, reverse", "b"),
            translated(
                    "substring, substr",
                    "ti tii",
                    "counts a position below 1 from the end",
                    renamed("bytea_text_substring")),
            same("substring, substr", "bi bii"),
            translated("left", "ti", "gives nothing for a negative length", renamed("bytea_text_left")),
            translated("right", "ti", "gives nothing for a negative length", renamed("bytea_text_right")),
            translated("ltrim, rtrim", "tt", "takes the set first on Spark", StringRules::trim),
            translated(
                            "btrim, trim",
                            "tt",
                            "takes the set first in Spark's trim, and has no btrim on Flink 1.20",
                            StringRules::trim)
                    .warningOn(),
            same("ltrim, rtrim, btrim, trim", "t bb"),
            translated(
                    "lpad, rpad",
                    "ti tit",
                    "gives NULL on Flink for an empty fill or a negative length",
                    StringRules::pad),
            translated("replace", "ttt", "matches an empty text everywhere on Flink", renamed("bytea_text_replace"))
                    .warningOn(FLINK),
            translated("translate", "ttt", "takes NULL for an empty text on Flink", renamed("bytea_text_translate"))
                    .warningOn(),
            added("strpos", "tt", renamed("bytea_text_position")),
            added("split_part", "tti", renamed("bytea_text_split_part")).on(FLINK),
            same("split_part", "tti"),
            same("repeat", "ti"),
            translated("chr", "i", "takes the number modulo 256", renamed("bytea_chr")),
            translated("ascii", "t", "gives the first byte on Flink", renamed("bytea_ascii"))
                    .warningOn(FLINK),
            refused("overlay", "tti ttii", "has other answers for a position outside the text"),
            same("position", "tt bb"),
            same("overlay", "bbi bbii"),
            translated("concat", "?+", "gives NULL if any value is NULL, and bytes for bytes", StringRules::concat),
            translated(
                            "concat_ws",
                            "t?+",
                            "prints a boolean and an array in its own way",
                            StringRules::concatWithSeparator)
                    .warningOn(),
            same("||", "tt bb tb bt ti it"),
            translated("||", "aa", "gives NULL if either array is NULL", ArrayRules::concatenate)
                    .on(SPARK)
                    .warningOn(),
            added("||", "a? ?a", ArrayRules::concatenate),
            translated("||", "t? ?t", "prints the other value in its own way", StringRules::concatenate)
                    .warningOn(),
            translated(
                            "like",
                            "tt ttt",
                            "has no default escape on Flink, and refuses some escapes on Spark",
                            StringRules::like)
                    .warningOn(),
            same("like", "bb bbb"),
            added("~~, !~~", "tt bb", StringRules::likeOperator),
            added("~, !~, ~*, !~*", "tt", StringRules::matches),
            same("~", "i b"),
            translated("regexp_like", "tt", "uses Java's regular expressions", StringRules::matches),
            added("format", "t t?+", StringRules::format),
            added("quote_literal", "?", call -> call("bytea_quote_literal", Coercions.toText(call.operand(0)))),
            added("to_json", "t b", call -> call("bytea_quote_json", Coercions.toText(call.operand(0)))),
            refused("to_json", "?", "writes JSON in its own way"),

            // Arrays.
            translated(
                            "[]",
                            "ai",
                            "counts from 0 on Spark, and fails on some positions outside the array",
                            ArrayRules::subscript)
                    .warningOn(SPARK),
            same("[]", "p?"),
            translated(
                    "array_position, array_remove",
                    "a?",
                    "gives 0 or NULL where PostgreSQL does not",
                    ArrayRules::search),
            translated("array_append", "a?", "gives NULL if the array is NULL", ArrayRules::append),
            translated("array_prepend", "?a", "takes the array first", ArrayRules::prepend),
            translated("cardinality", "a", "gives -1 for NULL on Spark without ANSI mode", ArrayRules::length)
                    .warningOn(),
            same("array_reverse", "a"),
            added("array_length", "ai", ArrayRules::length),
            added("array_cat", "aa", ArrayRules::cat),
            added("@>", "aa", call -> ArrayRules.ofTwoArrays("bytea_array_contains", call.operand(0), call.operand(1))),
            added("<@", "aa", call -> ArrayRules.ofTwoArrays("bytea_array_contains", call.operand(1), call.operand(0))),
            added("&&", "aa", call -> ArrayRules.ofTwoArrays("bytea_array_overlaps", call.operand(0), call.operand(1))),
            added("array_to_string", "at att", ArrayRules::join),

            // Casts. The last letter is the type that is cast to.

            translated(CAST, "ni fi", "cuts the fraction", Coercions::castNumber),
            translated(CAST, "xx", NO_ERROR, Coercions::castNumber).warningOn(),
            added(CAST, "ta", call -> call.type().holdsBinary() ? call : Coercions.castText(call)),
            translated(CAST, "tx tl td tm tz", "reads text by its own rules", Coercions::castText)
                    .warningOn(),
            translated(CAST, "md zd", "gives the next day before 1970 on Flink", Coercions::toDateThroughText)
                    .on(FLINK)
                    .warningOn(),
            same(CAST, "?b ?t bi ll li il dd dm dz md mm mz zd zm zz"),
            translated(CAST, "aa", NO_ERROR, Coercions::castArray).warningOn(),
            added("timestamptz", "t d m z", Coercions::toTimestampWithZone),
            same(TO_TEXT, "t b i d"),
            translated(
                            TO_TEXT,
                            "l n",
                            "writes TRUE on Flink, and an exponent on Spark without ANSI mode",
                            call -> Coercions.toText(call.operand(0)))
                    .warningOn(FLINK),
            translated(
                    TO_TEXT,
                    "a",
                    "writes [a, b]",
                    call -> call.operand(0).type().holdsBinary() ? call : Coercions.toText(call.operand(0))),
            refused(TO_TEXT, "f m z v p", "prints it in its own way"),

            // Aggregates and windows. The lexical pass has put a call such as `sum()` around an operand.
            added("min, max", "a", ArrayRules::extreme),
            added(ExpressionTree.SORT_KEY, "a", ArrayRules::sortKey).on(SPARK),
            same(ExpressionTree.SORT_KEY, "*").on(SPARK),
            translated(
                            "lag, lead",
                            "?i?",
                            "gives an arbitrary value for NULL on Flink, if the default cannot be NULL",
                            ComparisonRules::withNullableDefault)
                    .on(FLINK),
            same(
                    "min, max, count, sum, avg, array_agg, string_agg, bit_and, bit_or, bit_xor, bool_and, bool_or, every, any_value",
                    "*"),
            refused("cume_dist", "*", "miscounts the rows that tie on Flink").on(FLINK),
            same("row_number, rank, dense_rank, percent_rank, cume_dist, ntile, lag, lead", "*"),
            refused("first_value, last_value, nth_value", "*", "skips NULLs on Flink")
                    .on(FLINK),
            same("first_value, last_value, nth_value, now, pi, random, gen_random_uuid", "*"),
            translated("sum()", "i", "overflows where PostgreSQL has a wider type", ArithmeticRules::operandOfSum),
            translated(
                    "avg()", "i", "gives an integer on Flink, and a float on Spark", ArithmeticRules::operandOfAverage),
            translated("avg()", "n", "keeps fewer digits", ArithmeticRules::operandOfAverage),
            added("sum(), avg()", "n f", call -> call.operand(0)),
            added(StrictCheck.ESCAPE, "?", call -> call.operand(0)),

            // What lies outside bytes, integers, text and arrays, or would take more than a few lines.
            refused(
                    "regexp_count, regexp_instr, regexp_replace, regexp_substr",
                    "*",
                    "uses Java's regular expressions, with other flags and defaults"),
            refused("initcap", "*", "starts a word at other characters"),
            refused("array_sort", "*", "takes other arguments, and puts NULL first on Flink"),
            refused(
                    "acos, acosh, asin, asinh, atan, atan2, atanh, cbrt, cos, cosh, cot, degrees, div, factorial, radians, sin, sinh, tan, tanh, width_bucket",
                    "*",
                    "gives another type, or NaN or NULL where PostgreSQL gives an error"),
            refused(
                    "corr, covar_pop, covar_samp, mode, percentile_cont, percentile_disc, regr_avgx, regr_avgy, regr_count, regr_intercept, regr_r2, regr_slope, regr_sxx, regr_sxy, regr_syy, stddev, stddev_pop, stddev_samp, var_pop, var_samp, variance",
                    "*",
                    "computes it in another type"),
            refused(
                    "date, date_add, date_part, date_trunc, extract, make_date, make_interval, make_time, make_timestamp, overlaps, time, timestamp, to_char, to_date, to_number, to_timestamp",
                    "*",
                    "has its own fields, patterns and types for dates"),
            refused(
                    "json_array_length, json_object, json_object_keys, xpath",
                    "*",
                    "has its own function of this name for JSON or XML"),
            refused(
                    "char, current_database, current_schema, current_user, session_user, version",
                    "*",
                    "has another meaning for this name"));

    private static final Map<Engine, Map<String, List<Form>>> BY_NAME = new EnumMap<>(Engine.class);

    static {
        ALL.forEach(form -> form.engines()
                .forEach(engine -> form.names()
                        .forEach(name -> BY_NAME.computeIfAbsent(engine, key -> new HashMap<>())
                                .computeIfAbsent(name, key -> new ArrayList<>())
                                .add(form))));
    }

    private Forms() {}

    /** The same operands, for one of bytea's functions. */
    private static Function<Written, Term> renamed(String function) {
        return call -> call(function, call.operands());
    }

    /** Takes a name as {@link ExpressionTree#name} gives it. */
    public static List<Form> named(String name, Engine engine) {
        return requireNonNull(BY_NAME.get(engine)).getOrDefault(name, List.of());
    }

    /** Returns what users call the form of this name. */
    public static String label(String name) {
        return switch (name) {
            case ExpressionTree.COMPARISON -> "a comparison";
            case ExpressionTree.ITEM -> "a subscript";
            case TO_TEXT -> "::text";
            case ExpressionTree.SORT_KEY -> "ORDER BY";
            case "timestamptz" -> "::timestamptz";
            case "^" -> "#";
            default -> name.replace("()", "");
        };
    }
}
