package io.bytea.internal.sql.typing;

import static io.bytea.internal.sql.typing.Term.call;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.function.Arithmetic.Operator;
import io.bytea.internal.sql.typing.Term.Written;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;

/** Chooses the function and the result's type for PostgreSQL's arithmetic. */
final class ArithmeticRules {
    static final int MOST_DIGITS = 38;

    /** PostgreSQL gives a quotient at least so many digits. */
    private static final int QUOTIENT_SCALE = 16;

    private static final Map<String, Operator> OPERATORS = Map.of(
            "+",
            Operator.ADD,
            "-",
            Operator.SUBTRACT,
            "*",
            Operator.MULTIPLY,
            "/",
            Operator.DIVIDE,
            "%",
            Operator.MODULO,
            "mod",
            Operator.MODULO,
            "power",
            Operator.POWER,
            "pow",
            Operator.POWER);
    private static final Map<Kind, Integer> DIGITS =
            Map.of(Kind.TINYINT, 3, Kind.SMALLINT, 5, Kind.INT, 10, Kind.BIGINT, 19);

    private ArithmeticRules() {}

    private static Operator operatorOf(Written call) {
        return requireNonNull(OPERATORS.get(call.name()));
    }

    private static SqlType numberType(Written call) {
        SqlType type = Coercions.commonType(call.operands());
        return type.isNumber() ? type : SqlType.INT;
    }

    static Term onIntegers(Written call) {
        SqlType type = numberType(call);
        List<Object> operands =
                call.operands().size() == 1 ? List.of(0, call.operand(0)) : List.copyOf(call.operands());
        return new Term.Cast(call("bytea_int_op", operatorOf(call), operands, type.kind()), type);
    }

    static Term abs(Written call) {
        SqlType type = numberType(call);
        return new Term.Cast(call("bytea_int_abs", call.operands(), type.kind()), type);
    }

    static Term onFloats(Written call) {
        Term result = call("bytea_float_op", operatorOf(call), call.operands());
        return numberType(call).is(Kind.FLOAT) && operatorOf(call) != Operator.POWER
                ? call("bytea_cast_real", result)
                : result;
    }

    /** The engine's own sum or product is exact as long as its type needs at most 38 digits. */
    static Term onDecimals(Written call) {
        Operator operator = operatorOf(call);
        SqlType left = call.operand(0).type();
        SqlType right = call.operand(1).type();
        int scale = Math.max(left.scale(), right.scale());
        boolean adds = operator == Operator.ADD || operator == Operator.SUBTRACT;
        int digits =
                adds ? Math.max(wholeDigitsOf(left), wholeDigitsOf(right)) + scale : digitsOf(left) + digitsOf(right);
        if ((adds || operator == Operator.MULTIPLY) && digits < MOST_DIGITS) {
            return call;
        }
        int rounded = Math.max(scale, QUOTIENT_SCALE);
        int resultScale = switch (operator) {
            case ADD, SUBTRACT, MODULO -> scale;
            case MULTIPLY -> Math.min(left.scale() + right.scale(), rounded);
            case DIVIDE, POWER -> rounded;
        };
        return call("bytea_decimal_op", operator, call.operands(), MOST_DIGITS, resultScale);
    }

    static int wholeDigitsOf(SqlType type) {
        return digitsOf(type) - type.scale();
    }

    static SqlType decimalOf(int wholeDigits, int scale) {
        return SqlType.decimal(Math.min(MOST_DIGITS, wholeDigits + scale), Math.min(MOST_DIGITS, scale));
    }

    static Term roundDecimal(Written call) {
        RoundingMode rounding = switch (call.name()) {
            case "floor" -> RoundingMode.FLOOR;
            case "trunc" -> RoundingMode.DOWN;
            default -> RoundingMode.CEILING;
        };
        return call(
                "bytea_cast_decimal",
                call.operands(),
                decimalOf(wholeDigitsOf(call.operand(0).type()) + 1, 0).size(),
                0,
                rounding);
    }

    private static int digitsOf(SqlType type) {
        return DIGITS.getOrDefault(type.kind(), type.size());
    }

    static Term ofOneFloat(Written call) {
        String name = switch (call.name()) {
            case "ceiling" -> "ceil";
            case "log" -> "log10";
            default -> call.name();
        };
        return call("bytea_float_function", name, call.operands());
    }

    static Term operandOfSum(Written call) {
        Written value = call.operand(0);
        return new Term.Cast(value, value.type().is(Kind.BIGINT) ? Coercions.WIDEST_INTEGER : SqlType.BIGINT);
    }

    static Term operandOfAverage(Written call) {
        Written value = call.operand(0);
        int digits = Math.max(1, wholeDigitsOf(value.type()));
        // Spark gives an average four more decimal places.
        int scale = Math.max(value.type().scale(), Math.min(QUOTIENT_SCALE, MOST_DIGITS - 4 - digits));
        return new Term.Cast(value, decimalOf(digits, scale));
    }

    static Term series(Written call) {
        Term series = call("bytea_series", call.operands());
        return numberType(call).is(Kind.BIGINT) ? series : new Term.Cast(series, SqlType.array(SqlType.INT));
    }

    static Term send(Written call, SqlType type) {
        return call("bytea", new Term.Cast(call("bytea_cast_integer", call.operands(), type.kind()), type));
    }

    static Term toHex(Written call) {
        return call("bytea_int_to_hex", call.operands(), numberType(call).kind());
    }
}
