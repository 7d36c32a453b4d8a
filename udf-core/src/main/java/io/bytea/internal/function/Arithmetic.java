package io.bytea.internal.function;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** PostgreSQL's arithmetic, which gives an error where the engines wrap around or give NULL, NaN or an infinity. */
public final class Arithmetic {
    /** More digits than a decimal holds, so that only the last rounding shows. */
    private static final MathContext WORKING = new MathContext(80);

    /** An operator between two numbers. */
    public enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        MODULO,
        POWER
    }

    /** A function of one float. */
    public enum Function {
        CEIL,
        FLOOR,
        ROUND,
        TRUNC,
        SIGN,
        SQRT,
        EXP,
        LN,
        LOG10
    }

    private Arithmetic() {}

    @SqlFunction(
            signature = "bytea_int_op(operator, m, n, type)",
            means = "Integer arithmetic, whose result must fit the type. A division cuts the fraction.",
            example = {"divide", "7", "2", "int"},
            gives = "3")
    public static long onIntegers(Operator operator, long left, long right, Integers.Width width) {
        try {
            return width.checked(
                    switch (operator) {
                        case ADD -> Math.addExact(left, right);
                        case SUBTRACT -> Math.subtractExact(left, right);
                        case MULTIPLY -> Math.multiplyExact(left, right);
                        case DIVIDE -> right == -1 ? Math.negateExact(left) : left / right;
                        case MODULO -> left % right;
                        case POWER ->
                            throw SqlState.INVALID_PARAMETER_VALUE.error(
                                    "the power of integers is a float; use bytea_float_op");
                    });
        } catch (ArithmeticException failure) {
            throw right == 0 ? divisionByZero() : width.outOfRange();
        }
    }

    @SqlFunction(
            signature = "bytea_int_abs(n, type)",
            means = "The absolute value, which must fit the type.",
            example = {"-7", "int"},
            gives = "7")
    public static long abs(long value, Integers.Width width) {
        return value < 0 ? onIntegers(Operator.SUBTRACT, 0, value, width) : value;
    }

    @SqlFunction(
            signature = "bytea_decimal_op(operator, x, y, precision, scale)",
            means =
                    "Decimal arithmetic, whose result is rounded to the scale and must fit.  An exponent is a whole number.",
            example = {"divide", "2", "3", "5", "3"},
            gives = "0.667")
    public static BigDecimal onDecimals(
            Operator operator, BigDecimal left, BigDecimal right, int precision, int scale) {
        try {
            return NumberCasts.fit(
                    switch (operator) {
                        case ADD -> left.add(right);
                        case SUBTRACT -> left.subtract(right);
                        case MULTIPLY -> left.multiply(right);
                        case DIVIDE -> left.divide(right, scale, RoundingMode.HALF_UP);
                        case MODULO -> left.remainder(right);
                        case POWER -> left.pow(right.intValueExact(), WORKING);
                    },
                    precision,
                    scale,
                    RoundingMode.HALF_UP);
        } catch (ArithmeticException failure) {
            throw operator == Operator.POWER ? undefinedPower() : divisionByZero();
        }
    }

    @SqlFunction(
            signature = "bytea_float_op(operator, x, y)",
            means = "Float arithmetic, in which an overflow, an underflow and a division by zero are errors.",
            example = {"power", "2", "10"},
            gives = "1024.0")
    public static double onFloats(Operator operator, double left, double right) {
        if ((operator == Operator.DIVIDE || operator == Operator.MODULO) && right == 0 && !Double.isNaN(left)) {
            throw divisionByZero();
        }
        double result = switch (operator) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            case MODULO -> left % right;
            case POWER -> power(left, right);
        };
        boolean scales = operator == Operator.POWER
                || operator == Operator.DIVIDE
                || (operator == Operator.MULTIPLY && right != 0);
        return Double.isFinite(left) && Double.isFinite(right) ? inRange(result, scales && left != 0) : result;
    }

    private static double power(double base, double exponent) {
        if ((base == 0 && exponent < 0) || (base < 0 && Math.abs(exponent - Math.rint(exponent)) > 0)) {
            throw undefinedPower();
        }
        // Java gives NaN for these, and C gives 1.
        return base == 1 || (base == -1 && Double.isInfinite(exponent)) ? 1 : Math.pow(base, exponent);
    }

    @SqlFunction(
            signature = "bytea_float_function(function, x)",
            means =
                    "A function of a float, in which an argument outside its domain is an error. A tie rounds to the even number.",
            example = {"round", "2.5"},
            gives = "2.0")
    public static double apply(Function function, double value) {
        boolean isLogarithm = function == Function.LN || function == Function.LOG10;
        if (isLogarithm ? value <= 0 : function == Function.SQRT && value < 0) {
            throw (isLogarithm ? SqlState.INVALID_ARGUMENT_FOR_LOGARITHM : SqlState.INVALID_ARGUMENT_FOR_POWER_FUNCTION)
                    .error(Choices.nameOf(function) + " is not defined for " + value);
        }
        return switch (function) {
            case CEIL -> Math.ceil(value);
            case FLOOR -> Math.floor(value);
            case ROUND -> Math.rint(value);
            case TRUNC -> value < 0 ? Math.ceil(value) : Math.floor(value);
            case SIGN -> value > 0 ? 1 : value < 0 ? -1 : 0;
            case SQRT -> Math.sqrt(value);
            case EXP -> Double.isFinite(value) ? inRange(Math.exp(value), true) : Math.exp(value);
            case LN -> Math.log(value);
            case LOG10 -> Math.log10(value);
        };
    }

    /** Takes what finite operands gave, and whether the exact result is not zero. */
    static double inRange(double result, boolean isNonZero) {
        if (Double.isInfinite(result) || (result == 0 && isNonZero)) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                    "value out of range: " + (result == 0 ? "underflow" : "overflow") + " of a float");
        }
        return result;
    }

    private static ByteaException divisionByZero() {
        return SqlState.DIVISION_BY_ZERO.error("division by zero; for a NULL, divide by nullif(x, 0)");
    }

    private static ByteaException undefinedPower() {
        return SqlState.INVALID_ARGUMENT_FOR_POWER_FUNCTION.error(
                "the power is not defined: zero has no negative powers, and a negative number only whole ones");
    }
}
