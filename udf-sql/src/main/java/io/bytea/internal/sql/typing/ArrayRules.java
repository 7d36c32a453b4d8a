package io.bytea.internal.sql.typing;

import static io.bytea.internal.sql.typing.Term.call;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.ArrayTexts;
import io.bytea.internal.sql.dialect.EngineSql.Engine;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.Term.Written;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the operands of PostgreSQL's array functions one type of element, and chooses the function. */
final class ArrayRules {
    private ArrayRules() {}

    /** {@code ARRAY['\x01']} is text to PostgreSQL, but can only have been meant as bytes where it meets them. */
    private static SqlType typeOf(Written array) {
        boolean isOpen = Coercions.isOpen(array)
                || (array.name().equals(ExpressionTree.ARRAY)
                        && array.type().part(0).isText()
                        && array.operands().stream().allMatch(Coercions::isOpen));
        return isOpen ? SqlType.NULL : array.type().part(0);
    }

    private static SqlType common(SqlType left, SqlType right) {
        try {
            SqlType type = Coercions.common(left, right);
            return type.is(Kind.NULL) ? SqlType.TEXT : type.withoutLengths();
        } catch (ByteaException none) {
            throw SqlState.DATATYPE_MISMATCH.error(
                    "elements of type " + left + " cannot meet a value of type " + right + "; cast one of them");
        }
    }

    static SqlType elementType(Written array, Written element) {
        return common(typeOf(array), Coercions.isOpen(element) ? SqlType.NULL : element.type());
    }

    /** Returns the elements if the array is spelled out, and else nothing. */
    static List<Term> elementsOf(Written array, SqlType type) {
        UntypedLiteral literal = array.literal();
        if (literal != null) {
            List<byte @Nullable []> texts = ArrayTexts.parse(Text.of(literal.text()));
            return texts.contains(null)
                    ? List.of()
                    : texts.stream()
                            .map(text -> Coercions.fromText(new Term.TextValue(new String(text, UTF_8)), type))
                            .toList();
        }
        if (array.name().equals(ExpressionTree.ARRAY)) {
            return array.operands().stream()
                    .map(element -> Coercions.as(element, type))
                    .toList();
        }
        // A cast to an array has become one of these calls, perhaps under the engine's cast.
        return switch (array.name()) {
            case "bytea_array", "bytea_text_array", "bytea_int_array" ->
                isSpelledOut(array.operand(0)) ? elementsOf(array.operand(0), type) : List.of();
            case ExpressionTree.CAST ->
                array.type().isArrayOf(element -> element.isText() || element.isInteger()) && keepsElements(array)
                        ? elementsOf(array.operand(0), type)
                        : List.of();
            default -> List.of();
        };
    }

    private static boolean isSpelledOut(Written array) {
        return array.literal() != null
                || (array.name().equals(ExpressionTree.ARRAY)
                        && array.operands().stream()
                                .allMatch(element -> element.type().isBinary()));
    }

    private static boolean keepsElements(Written cast) {
        return cast.operand(0).name().equals("bytea_int_array")
                || cast.operand(0).type().part(0).is(cast.type().part(0).kind());
    }

    /** Under UNNEST, Flink gives a NULL element no type, and then cannot compile the array. */
    static Term typeNulls(Written array) {
        List<Written> elements = array.operands();
        SqlType type = elements.stream()
                .filter(element -> !Coercions.isOpen(element))
                .map(Written::type)
                .findFirst()
                .orElse(SqlType.TEXT);
        boolean readsLiterals =
                type.isBinary() || type.isText() || elements.stream().allMatch(element -> element.literal() == null);
        if (!type.isScalar()
                || type.is(Kind.OTHER)
                || !readsLiterals
                || elements.stream().noneMatch(element -> element.type().is(Kind.NULL))
                || elements.stream().allMatch(Coercions::isOpen)) {
            return array;
        }
        return array.with(elements.stream()
                .map(element -> Coercions.isOpen(element) ? Coercions.as(element, type) : element)
                .toList());
    }

    static Term ofTwoArrays(String function, Written left, Written right) {
        SqlType type = SqlType.array(common(typeOf(left), typeOf(right)));
        return call(function, Coercions.as(left, type), Coercions.as(right, type));
    }

    static Term cat(Written call) {
        return ofTwoArrays("bytea_array_cat", call.operand(0), call.operand(1));
    }

    static Term search(Written call) {
        SqlType type = elementType(call.operand(0), call.operand(1));
        return call(
                "bytea_" + call.name(),
                Coercions.as(call.operand(0), SqlType.array(type)),
                Coercions.as(call.operand(1), type));
    }

    static Term append(Written call) {
        return add(call.operand(0), call.operand(1), true);
    }

    static Term prepend(Written call) {
        return add(call.operand(1), call.operand(0), false);
    }

    private static Term add(Written array, Written element, boolean atEnd) {
        SqlType type = elementType(array, element);
        Term many = Coercions.as(array, SqlType.array(type));
        Term one = call(ExpressionTree.ARRAY, Coercions.as(element, type));
        return call("bytea_array_cat", atEnd ? List.of(many, one) : List.of(one, many));
    }

    /** {@code a || b}, of which one is an array. A literal is an array if it is in braces. */
    static Term concatenate(Written call) {
        List<Boolean> areArrays = call.operands().stream()
                .map(operand -> operand.type().is(Kind.ARRAY))
                .toList();
        if (!areArrays.contains(true)) {
            return call;
        }
        Written other = call.operand(areArrays.get(0) ? 1 : 0);
        return Form.Operand.ARRAY.takes(other) ? cat(call) : areArrays.get(0) ? append(call) : prepend(call);
    }

    static Term subscript(Written call) {
        Term index = call("bytea_subscript", call.operand(1));
        return call.dialect().engine().engine() == Engine.SPARK
                ? call("try_element_at", call.operand(0), index)
                : call.with(List.of(call.operand(0), index));
    }

    static Term length(Written call) {
        return call(
                "bytea_array_length",
                Coercions.as(call.operand(0), SqlType.array(common(typeOf(call.operand(0)), SqlType.NULL))),
                call.operands().subList(1, call.operands().size()));
    }

    static Term join(Written call) {
        Written array = call.operand(0);
        boolean ofBytes = array.type().holdsBinary();
        Coercions.requirePrintable(
                ofBytes || array.type().is(Kind.NULL)
                        ? SqlType.TEXT
                        : array.type().part(0));

        Term forNull = call.operands().size() > 2 ? call.operand(2) : Term.NULL;
        return call("bytea_array_join", ofBytes ? call("bytea_texts", array) : array, call.operand(1), forNull);
    }

    /** {@code min} and {@code max}, through the aggregates on bytes. */
    static Term extreme(Written call) {
        Written array = call.operand(0);
        return needsKey(array)
                ? Coercions.fromText(
                        call("bytea_array_key_text", call("bytea_" + call.name(), call("bytea_array_key", array))),
                        array.type())
                : call;
    }

    static Term sortKey(Written key) {
        return needsKey(key.operand(0)) ? key.with(List.of(call("bytea_array_key", key.operand(0)))) : key;
    }

    /** Flink cannot order arrays, and Spark puts a NULL element first. */
    private static boolean needsKey(Written array) {
        return hasKey(array.type())
                && (array.dialect().strict() || array.dialect().engine().engine() == Engine.FLINK);
    }

    static boolean hasKey(SqlType type) {
        return type.isArrayOf(element -> element.isBinary() || element.isText() || element.isInteger());
    }
}
