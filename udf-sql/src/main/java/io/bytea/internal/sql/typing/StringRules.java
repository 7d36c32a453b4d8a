package io.bytea.internal.sql.typing;

import static io.bytea.internal.sql.typing.Term.call;

import io.bytea.internal.function.Strings;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.Term.Written;
import io.bytea.internal.type.SqlType;
import java.util.List;

/** Chooses the function for those of PostgreSQL's text functions that need more than another name. */
final class StringRules {
    private StringRules() {}

    static Term trim(Written call) {
        Strings.Ends ends = switch (call.name()) {
            case "ltrim" -> Strings.Ends.LEADING;
            case "rtrim" -> Strings.Ends.TRAILING;
            default -> Strings.Ends.BOTH;
        };
        return call("bytea_text_trim", call.operand(0), call.operand(1), ends);
    }

    static Term pad(Written call) {
        return call(
                "bytea_text_" + call.name(),
                call.operand(0),
                call.operand(1),
                call.operands().size() > 2 ? call.operand(2) : " ");
    }

    /** A pattern of only letters and percent signs is left to the engine, which may push it down. */
    static Term like(Written call) {
        UntypedLiteral pattern = call.operand(1).literal();
        if (call.operands().size() == 2
                && pattern != null
                && pattern.text().chars().noneMatch(c -> c == '_' || c == '\\')) {
            return call;
        }
        return call(
                "bytea_text_like",
                call.operand(0),
                call.operand(1),
                call.operands().size() > 2 ? call.operand(2) : "\\");
    }

    /** {@code ~~} and {@code !~~}. */
    static Term likeOperator(Written call) {
        SqlType type = Coercions.commonType(call.operands());
        List<Term> operands = call.operands().stream()
                .map(operand -> Coercions.as(operand, type))
                .toList();
        return negatedIfBang(
                call, type.isBinary() ? call("bytea_like", operands) : call("bytea_text_like", operands, "\\"));
    }

    static Term matches(Written call) {
        Written regex = call.operand(1);
        UntypedLiteral literal = regex.literal();
        Object cased = !call.name().endsWith("*")
                ? regex
                : literal != null ? "(?i)" + literal.text() : call("concat", "(?i)", Coercions.as(regex, SqlType.TEXT));
        return negatedIfBang(call, call("bytea_text_matches", call.operand(0), cased));
    }

    private static Term negatedIfBang(Written call, Term test) {
        return call.name().startsWith("!") ? call("not", test) : test;
    }

    /** {@code ||} of text and another value. */
    static Term concatenate(Written call) {
        return call.with(call.operands().stream().map(Coercions::toText).toList());
    }

    static Term concat(Written call) {
        return call("bytea_array_join", printed(call, 0), "", Term.NULL);
    }

    static Term concatWithSeparator(Written call) {
        return call("bytea_array_join", printed(call, 1), call.operand(0), Term.NULL);
    }

    static Term format(Written call) {
        return call("bytea_format", call.operand(0), call.operands().size() == 1 ? Term.NULL : printed(call, 1));
    }

    private static Term printed(Written call, int first) {
        return call(
                ExpressionTree.ARRAY,
                call.operands().stream().skip(first).map(Coercions::printed).toList());
    }
}
