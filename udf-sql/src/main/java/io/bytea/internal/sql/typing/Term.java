package io.bytea.internal.sql.typing;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Choices;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.type.SqlType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression, free of any engine: what a rule reads, and what it gives back. */
interface Term {
    /** A node of the engine's tree. */
    interface Written extends Term {
        String name();

        /** For a comparison. */
        String operator();

        /** The type of the node's value; for a cast, the type that it names. */
        SqlType type();

        @Nullable
        UntypedLiteral literal();

        List<Written> operands();

        Dialect dialect();

        default Written operand(int index) {
            return operands().get(index);
        }

        /** The node with other operands. */
        default Term with(List<? extends Term> operands) {
            return operands.equals(operands()) ? this : new Rebuilt(this, List.copyOf(operands));
        }
    }

    Term NULL = new Null();

    record Null() implements Term {}

    record Rebuilt(Written node, List<Term> operands) implements Term {}

    record Call(String function, List<Term> arguments) implements Term {}

    record Cast(Term value, SqlType type) implements Term {}

    record TextValue(String value) implements Term {}

    record IntValue(int value) implements Term {}

    /** Each argument is a term, a list of terms, an integer, a text, or a choice. */
    static Term call(String function, Object... arguments) {
        return new Call(
                function,
                Stream.of(arguments)
                        .flatMap(argument ->
                                argument instanceof List<?> several ? several.stream() : Stream.of(argument))
                        .map(Term::of)
                        .toList());
    }

    private static Term of(Object argument) {
        if (argument instanceof Term term) {
            return term;
        }
        return argument instanceof Integer number
                ? new IntValue(number)
                : new TextValue(argument instanceof Enum<?> choice ? Choices.nameOf(choice) : argument.toString());
    }

    /** What a rule throws for operands that it cannot translate. */
    static ByteaException refusal(String reason) {
        return SqlState.FEATURE_NOT_SUPPORTED.error(reason);
    }
}
