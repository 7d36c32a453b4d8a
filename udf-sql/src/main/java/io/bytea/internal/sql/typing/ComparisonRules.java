package io.bytea.internal.sql.typing;

import static io.bytea.internal.sql.typing.Term.call;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.function.ArrayOperations.Comparison;
import io.bytea.internal.sql.dialect.EngineSql.Engine;
import io.bytea.internal.sql.typing.Term.Written;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** PostgreSQL's comparisons of values and of rows, its quantifiers, and its choices among values. */
final class ComparisonRules {
    private static final Map<String, Comparison> OPERATORS = Map.of(
            "=",
            Comparison.EQ,
            "<>",
            Comparison.NE,
            "<",
            Comparison.LT,
            "<=",
            Comparison.LE,
            ">",
            Comparison.GT,
            ">=",
            Comparison.GE);
    private static final Map<String, String> OPPOSITES =
            Map.of("=", "<>", "<>", "=", "<", ">=", "<=", ">", ">", "<=", ">=", "<");

    private ComparisonRules() {}

    static Term compare(Written call) {
        List<Written> operands = call.operands();
        String operator = call.operator();
        if (operands.stream().allMatch(operand -> operand.name().equals(ExpressionTree.ROW))) {
            return compareRows(call);
        }
        SqlType type = Coercions.commonType(operands);
        // What follows IN, ANY or ALL may be a subquery, which no function can be put around.
        boolean mayBeQuery = operands.size() == 2 && !OPERATORS.containsKey(operator) && !operator.contains("distinct");
        return type.isBinary()
                ? call
                : call.with(operands.stream()
                        .map(operand ->
                                mayBeQuery ? Coercions.literalAs(operand, type) : comparable(operand, operands, type))
                        .toList());
    }

    /** The engines put a NULL element first, Flink's NaN equals nothing, and Spark compares a real with less precision. */
    private static Term comparable(Written value, List<Written> values, SqlType type) {
        if (ArrayRules.hasKey(type)) {
            return call("bytea_array_key", Coercions.as(value, type));
        }
        if (type.is(Kind.ARRAY)) {
            throw Term.refusal("the engine orders the elements of such arrays by its own rules");
        }
        if (Coercions.isFloat(type) && value.dialect().engine().engine() == Engine.FLINK) {
            return call("bytea_float_key", Coercions.literalAs(value, type));
        }
        return Coercions.meeting(value, values, type);
    }

    /** A NULL field makes the answer unknown only if the other fields do not settle it. */
    private static Term compareRows(Written call) {
        String operator = call.operator();
        if (operator.endsWith("in")) {
            Term any = either(call.operands().stream()
                    .skip(1)
                    .map(row -> compareFields("=", call.operand(0), row))
                    .toList());
            return operator.equals("in") ? any : call("not", any);
        }
        if (operator.equals("<=>") || operator.contains("distinct")) {
            return call;
        }
        if (!OPERATORS.containsKey(operator)) {
            throw Term.refusal("the engine takes a NULL field for a value");
        }
        return compareFields(operator, call.operand(0), call.operand(1));
    }

    /** Balanced, since a list of rows may be long. */
    private static Term either(List<Term> conditions) {
        int half = conditions.size() / 2;
        return half == 0
                ? conditions.get(0)
                : call("or", either(conditions.subList(0, half)), either(conditions.subList(half, conditions.size())));
    }

    private static Term compareFields(String operator, Written left, Written right) {
        int last = left.operands().size() - 1;
        if (last < 0 || last != right.operands().size() - 1) {
            throw Term.refusal("the rows differ in their number of fields");
        }
        Term result = compareField(operator, left, right, last);
        for (int i = last - 1; i >= 0; i--) {
            Term equal = call("and", compareField("=", left, right, i), result);
            result = switch (operator) {
                case "=" -> equal;
                case "<>" -> call("or", compareField("<>", left, right, i), result);
                default -> call("or", compareField(operator.substring(0, 1), left, right, i), equal);
            };
        }
        return result;
    }

    private static Term compareField(String operator, Written left, Written right, int index) {
        List<Written> pair = List.of(left.operand(index), right.operand(index));
        SqlType type = Coercions.commonType(pair);
        return call(
                operator,
                pair.stream()
                        .map(field ->
                                field.type().is(Kind.NULL) ? new Term.Cast(field, type) : comparable(field, pair, type))
                        .toList());
    }

    /** Takes a call such as {@code `= any`(x, array)}. Over known elements it is {@code IN}, which is pushed down. */
    static Term quantify(Written call) {
        String operator = call.name().substring(0, call.name().indexOf(' '));
        boolean isAll = call.name().endsWith("all");
        String any = isAll ? requireNonNull(OPPOSITES.get(operator)) : operator;
        Written value = call.operand(0);
        Written array = call.operand(1);
        SqlType type = ArrayRules.elementType(array, value);
        List<Term> elements =
                any.equals("=") && !Coercions.isFloat(type) ? ArrayRules.elementsOf(array, type) : List.of();
        if (!elements.isEmpty()) {
            return call(isAll ? "not in" : "in", Coercions.as(value, type), elements);
        }
        Term holds = call(
                "bytea_any",
                Coercions.as(value, type),
                requireNonNull(OPERATORS.get(any)),
                Coercions.as(array, SqlType.array(type)));
        return isAll ? call("not", holds) : holds;
    }

    /** For a call whose result is one of its operands. */
    static Term choose(Written call) {
        return unify(call, index -> true);
    }

    static Term chooseByCase(Written call) {
        return unify(call, index -> index % 2 == 1 || index == call.operands().size() - 1);
    }

    private static Term unify(Written call, IntPredicate isResult) {
        List<Written> operands = call.operands();
        List<Written> results = IntStream.range(0, operands.size())
                .filter(isResult)
                .mapToObj(operands::get)
                .toList();
        SqlType type = Coercions.commonType(results);
        return type.isBinary()
                ? call
                : call.with(IntStream.range(0, operands.size())
                        .mapToObj(i ->
                                isResult.test(i) ? Coercions.meeting(operands.get(i), results, type) : operands.get(i))
                        .toList());
    }

    /** An element of an array has a type that can be NULL. */
    static Term withNullableDefault(Written call) {
        SqlType type = Coercions.commonType(List.of(call.operand(0), call.operand(2)));
        Term fallback = call(ExpressionTree.ITEM, call(ExpressionTree.ARRAY, Coercions.as(call.operand(2), type)), 1);
        return type.isBinary() ? call : call.with(List.of(call.operand(0), call.operand(1), fallback));
    }

    /** A NULL becomes one of the other values, which cannot change the least or the greatest. */
    static Term skipNulls(Written call) {
        SqlType type = Coercions.commonType(call.operands());
        List<Term> values = call.operands().stream()
                .map(operand -> operand.type().is(Kind.NULL)
                        ? new Term.Cast(operand, type)
                        : Coercions.meeting(operand, call.operands(), type))
                .toList();
        return type.isBinary() || values.size() == 1
                ? call
                : call.with(values.stream()
                        .map(value -> call("coalesce", value, values))
                        .toList());
    }
}
