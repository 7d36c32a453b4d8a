package io.bytea.internal.sql.typing;

import static io.bytea.internal.sql.typing.Term.call;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Choices;
import io.bytea.internal.function.NumberCasts;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.Term.Written;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.util.List;

/** PostgreSQL's conversions: the one type of values that meet, a literal's reading, and the explicit casts. */
final class Coercions {

    static final SqlType WIDEST_INTEGER = SqlType.decimal(20, 0);

    private static final SqlType BARE_NUMERIC = SqlType.decimal(38, 18);

    private Coercions() {}

    /** Whether the value takes its type from those that it meets. */
    static boolean isOpen(Written value) {
        return value.literal() != null || value.type().is(Kind.NULL);
    }

    /** Returns the type that the values share, which is text if all are open. */
    static SqlType commonType(List<Written> values) {
        return values.stream()
                .filter(value -> !isOpen(value))
                .map(Written::type)
                .reduce(Coercions::common)
                .orElse(SqlType.TEXT);
    }

    static SqlType common(SqlType left, SqlType right) {
        if (left.is(Kind.NULL) || right.is(Kind.NULL)) {
            return left.is(Kind.NULL) ? right : left;
        }
        if (left.is(Kind.ARRAY) && right.is(Kind.ARRAY)) {
            return SqlType.array(common(left.part(0), right.part(0)));
        }
        if (left.isBinary() && right.isBinary()) {
            return SqlType.BYTES;
        }
        if (left.isNumber() && right.isNumber()) {
            return commonNumber(left, right);
        }
        if (left.kind() != right.kind() && !(isTime(left) && isTime(right))) {
            throw Term.refusal("PostgreSQL has no common type for them, and the engine would convert one");
        }
        return left.kind().compareTo(right.kind()) >= 0 ? left : right;
    }

    private static SqlType commonNumber(SqlType left, SqlType right) {
        if (isFloat(left) || isFloat(right)) {
            return left.is(Kind.FLOAT) && right.is(Kind.FLOAT) ? SqlType.FLOAT : SqlType.DOUBLE;
        }
        if (left.isInteger() && right.isInteger()) {
            return left.kind().compareTo(right.kind()) >= 0 ? left : right;
        }
        return ArithmeticRules.decimalOf(
                Math.max(ArithmeticRules.wholeDigitsOf(left), ArithmeticRules.wholeDigitsOf(right)),
                Math.max(left.scale(), right.scale()));
    }

    static boolean isFloat(SqlType type) {
        return type.is(Kind.FLOAT) || type.is(Kind.DOUBLE);
    }

    private static boolean isTime(SqlType type) {
        return type.isTimestamp() || type.is(Kind.DATE);
    }

    /** Reads a literal as the type. The engine converts what else meets it. */
    static Term literalAs(Written value, SqlType type) {
        UntypedLiteral literal = value.literal();
        if (literal == null || type.isText()) {
            return value;
        }
        if (type.isBinary()) {
            literal.check();
        }
        return fromText(new Term.TextValue(literal.text()), type.is(Kind.DECIMAL) ? decimalTypeOf(literal) : type);
    }

    private static SqlType decimalTypeOf(UntypedLiteral literal) {
        BigDecimal number = NumberCasts.parseDecimal(Text.of(literal.text()), "numeric");
        return ArithmeticRules.decimalOf(Math.max(1, number.precision() - number.scale()), Math.max(0, number.scale()));
    }

    /** Converts a value so that the engine's own coercion with the others that it meets changes none of them. */
    static Term meeting(Written value, List<Written> values, SqlType type) {
        if (!type.is(Kind.DECIMAL)) {
            boolean isWidened = (type.is(Kind.DOUBLE) && value.type().is(Kind.FLOAT))
                    || (type.isTimestamp() && value.type().is(Kind.DATE));
            return isWidened ? new Term.Cast(value, type) : literalAs(value, type);
        }
        // The engines drop decimal places if there are too many digits.
        List<SqlType> types = values.stream()
                .map(other -> other.literal() == null ? other.type() : decimalTypeOf(requireNonNull(other.literal())))
                .toList();
        int scale = types.stream().mapToInt(SqlType::scale).max().orElseThrow();
        boolean fits = types.stream()
                .allMatch(other -> ArithmeticRules.wholeDigitsOf(other) + scale <= ArithmeticRules.MOST_DIGITS);
        return fits
                ? literalAs(value, type)
                : toExactNumber(literalAs(value, type), SqlType.decimal(ArithmeticRules.MOST_DIGITS, scale));
    }

    /** Gives a value exactly a type that it shares with others. */
    static Term as(Written value, SqlType type) {
        if (value.literal() != null) {
            return literalAs(value, type);
        }
        if (type.is(Kind.ARRAY)
                && value.name().equals(ExpressionTree.ARRAY)
                && value.type().part(0).isText()
                && !type.part(0).isText()) {
            return call(
                    ExpressionTree.ARRAY,
                    value.operands().stream()
                            .map(element -> as(element, type.part(0)))
                            .toList());
        }
        return isSame(value.type(), type)
                ? value
                : type.is(Kind.DECIMAL) ? toExactNumber(value, type) : new Term.Cast(value, type);
    }

    private static boolean isSame(SqlType left, SqlType right) {
        return left.is(Kind.ARRAY)
                ? isSame(left.part(0), right.part(0))
                : left.withoutLengths().toString().equals(right.withoutLengths().toString());
    }

    static Term fromText(Term text, SqlType type) {
        if (type.isArrayOf(SqlType::isInteger)) {
            return new Term.Cast(call("bytea_int_array", text, type.part(0).kind()), type);
        }
        if (type.isArrayOf(element -> element.isBinary() || element.isText())) {
            return call(type.holdsBinary() ? "bytea_array" : "bytea_text_array", text);
        }
        if (type.isInteger() || type.is(Kind.DECIMAL)) {
            return toExactNumber(text, type);
        }
        return switch (type.kind()) {
            case STRING -> text;
            case BINARY, FIXED_BINARY -> call("bytea", text);
            case DOUBLE -> call("bytea_cast_double", text);
            case FLOAT -> call("bytea_cast_real", call("bytea_cast_double", text));
            case BOOLEAN -> call("bytea_cast_boolean", text);
            case DATE ->
                new Term.Cast(call("bytea_text_left", call("bytea_local_time", text), "yyyy-mm-dd".length()), type);
            case TIMESTAMP -> new Term.Cast(call("bytea_local_time", text), type);
            case TIMESTAMP_LTZ ->
                call("coalesce", call("bytea_zoned_time", text), new Term.Cast(call("bytea_local_time", text), type));
            default -> throw Term.refusal("the engine reads text of this type by its own rules");
        };
    }

    private static Term toExactNumber(Term value, SqlType type) {
        return type.isInteger()
                ? new Term.Cast(call("bytea_cast_integer", value, type.kind()), type)
                : call("bytea_cast_decimal", value, type.size(), type.scale());
    }

    static Term castText(Written cast) {
        Written value = cast.operand(0);
        UntypedLiteral literal = value.literal();
        if (value.type().is(Kind.NULL)) {
            return cast;
        }
        return fromText(literal == null ? value : new Term.TextValue(literal.text()), cast.type());
    }

    static Term castNumber(Written cast) {
        Written value = cast.operand(0);
        SqlType from = value.type();
        SqlType to = cast.type();
        if (to.is(Kind.DECIMAL)
                && !isFloat(from)
                && !from.is(Kind.NULL)
                && cast.dialect().database() == Database.POSTGRES
                && isSame(to, BARE_NUMERIC)) {
            // A numeric with no precision keeps the value's own scale.
            return new Term.Cast(value, from.isInteger() ? WIDEST_INTEGER : from);
        }
        if (from.is(Kind.NULL) || to.is(Kind.DOUBLE)) {
            return cast;
        }
        if (to.is(Kind.FLOAT)) {
            return from.is(Kind.DOUBLE) ? call("bytea_cast_real", value) : cast;
        }
        return from.isInteger() && to.isInteger() && from.kind().compareTo(to.kind()) <= 0
                ? cast
                : toExactNumber(value, to);
    }

    static Term castArray(Written cast) {
        SqlType from = cast.operand(0).type().part(0);
        SqlType to = cast.type().part(0);
        boolean isExact = isOpen(cast.operand(0))
                || from.is(Kind.NULL)
                || isSame(from, to)
                || (to.isText() && (from.isBinary() || from.isInteger()))
                || (to.isBinary() && from.isText());
        if (isExact) {
            return cast;
        }
        if (!to.isInteger() || !(from.isInteger() || from.isText())) {
            throw Term.refusal("the engine converts these elements by its own rules");
        }
        return fromText(call("bytea_array_print", cast.operand(0)), cast.type());
    }

    static Term toDateThroughText(Written cast) {
        return fromText(new Term.Cast(cast.operand(0), SqlType.TEXT), cast.type());
    }

    static Term toTimestampWithZone(Written call) {
        Written value = call.operand(0);
        SqlType zoned = SqlType.sized(Kind.TIMESTAMP_LTZ, 1000);
        return value.type().isText() ? fromText(value, zoned) : new Term.Cast(value, zoned);
    }

    /** What {@code ::text} gives. */
    static Term toText(Written value) {
        return value.type().is(Kind.BOOLEAN) ? call("lower", new Term.Cast(value, SqlType.TEXT)) : printed(value);
    }

    /** What a function that prints its arguments makes of one. It differs from the cast for a boolean. */
    static Term printed(Written value) {
        SqlType type = value.type();
        if (type.isBinary() || type.isArrayOf(SqlType::isBinary)) {
            return call(type.isBinary() ? "bytea_text" : "bytea_array_text", value);
        }
        if (type.is(Kind.NULL) || type.is(Kind.DATE)) {
            return new Term.Cast(value, SqlType.TEXT);
        }
        requirePrintable(type.is(Kind.ARRAY) ? type.part(0) : type);
        return type.isText() ? value : call(type.is(Kind.ARRAY) ? "bytea_array_print" : "bytea_print", value);
    }

    static void requirePrintable(SqlType type) {
        if (!(type.isText()
                || type.isInteger()
                || type.is(Kind.DECIMAL)
                || type.is(Kind.BOOLEAN)
                || type.is(Kind.NULL))) {
            throw Term.refusal(
                    "the engine does not print a value of type " + Choices.nameOf(type.kind()) + " as PostgreSQL does");
        }
    }
}
