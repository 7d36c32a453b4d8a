package io.bytea.internal.sql.typing;

import io.bytea.internal.sql.dialect.EngineSql.Engine;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.Term.Written;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A row of {@link Forms}: some functions or operators, on some types, and what becomes of them.
 *
 * @param signatures a letter of {@link Operand} for each operand. A {@code +} repeats the last, and {@code *} is any operands
 * @param difference what an engine would do, or an empty string
 * @param engines those that the row is about
 * @param warnsOn the engines whose difference is worth a warning without strict mode
 */
public record Form(
        List<String> names,
        List<String> signatures,
        Treatment treatment,
        String difference,
        Set<Engine> engines,
        Set<Engine> warnsOn,
        Function<Written, Term> rule) {
    /** What bytea does with a form. */
    public enum Treatment {
        /** It has PostgreSQL's meaning under any dialect. */
        SAME,
        /** The engine lacks it, and any dialect adds it. */
        ADDED,
        TRANSLATED,
        REFUSED
    }

    /** The types in a signature. NULL has every type, and a literal is text, bytes or, in braces, an array. */
    public enum Operand {
        BYTES('b', SqlType::isBinary),
        TEXT('t', SqlType::isText),
        INTEGER('i', SqlType::isInteger),
        DECIMAL('n', type -> type.is(Kind.DECIMAL)),
        FLOAT('f', type -> type.is(Kind.FLOAT) || type.is(Kind.DOUBLE)),
        NUMBER('x', SqlType::isNumber),
        BOOLEAN('l', type -> type.is(Kind.BOOLEAN)),
        DATE('d', type -> type.is(Kind.DATE)),
        TIMESTAMP('m', type -> type.is(Kind.TIMESTAMP)),
        TIMESTAMPTZ('z', type -> type.is(Kind.TIMESTAMP_LTZ)),
        INTERVAL('v', type -> type.is(Kind.INTERVAL)),
        ARRAY('a', type -> type.isArrayOf(SqlType::isScalar)),
        MAP('p', type -> type.is(Kind.MAP) || type.is(Kind.STRUCT)),
        ANY('?', type -> true);

        private final char letter;

        @SuppressWarnings("ImmutableEnumChecker") // The tests have no state.
        private final Predicate<SqlType> test;

        Operand(char letter, Predicate<SqlType> test) {
            this.letter = letter;
            this.test = test;
        }

        public static Operand of(char letter) {
            for (Operand operand : values()) {
                if (operand.letter == letter) {
                    return operand;
                }
            }
            throw new IllegalArgumentException("no operand has the letter " + letter);
        }

        boolean takes(Written value) {
            UntypedLiteral literal = value.literal();
            return test.test(value.type())
                    || value.type().is(Kind.NULL)
                    || (literal != null
                            && (this == BYTES
                                    || (this == ARRAY && literal.text().strip().startsWith("{"))));
        }
    }

    private static Form of(
            String names, String signatures, Treatment treatment, String difference, Function<Written, Term> rule) {
        Set<Engine> all = Set.of(Engine.values());
        return new Form(
                List.of(names.split(", ")),
                List.of(signatures.split(" ", -1)),
                treatment,
                difference,
                all,
                treatment == Treatment.SAME || treatment == Treatment.ADDED ? Set.of() : all,
                rule);
    }

    static Form same(String names, String signatures) {
        return of(names, signatures, Treatment.SAME, "", call -> call);
    }

    static Form added(String names, String signatures, Function<Written, Term> rule) {
        return of(names, signatures, Treatment.ADDED, "", rule);
    }

    static Form translated(String names, String signatures, String difference, Function<Written, Term> rule) {
        return of(names, signatures, Treatment.TRANSLATED, difference, rule);
    }

    static Form refused(String names, String signatures, String difference) {
        return of(names, signatures, Treatment.REFUSED, difference, call -> {
            throw Term.refusal("the engine " + difference);
        });
    }

    Form on(Engine engine) {
        return new Form(names, signatures, treatment, difference, Set.of(engine), warnsOn, rule);
    }

    /** With no engine: the answers differ only where PostgreSQL gives an error, or on rare values. */
    Form warningOn(Engine... some) {
        return new Form(names, signatures, treatment, difference, engines, Set.of(some), rule);
    }

    boolean takesAnything() {
        return signatures.contains("*");
    }

    /** A cast's type counts as its last operand. */
    boolean takes(List<Written> operands) {
        return takesAnything() || signatures.stream().anyMatch(signature -> matches(signature, operands));
    }

    private static boolean matches(String signature, List<Written> operands) {
        boolean repeats = signature.endsWith("+");
        int width = signature.length() - (repeats ? 1 : 0);
        return (repeats ? operands.size() >= width : operands.size() == width)
                && IntStream.range(0, operands.size())
                        .allMatch(i -> Operand.of(signature.charAt(Math.min(i, width - 1)))
                                .takes(operands.get(i)));
    }
}
