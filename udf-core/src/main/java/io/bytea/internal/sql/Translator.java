package io.bytea.internal.sql;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Catalogue;
import io.bytea.internal.function.Choices;
import io.bytea.internal.function.Parameter;
import io.bytea.internal.function.Routine;
import io.bytea.internal.function.SqlType;
import io.bytea.internal.sql.Lexer.Kind;
import java.util.ArrayList;
import java.util.List;

/** Translates one statement or expression, in one pass over its tokens. Text with none of our syntax is unchanged. */
public final class Translator {
    /** Much deeper, and the engines' parsers overflow their stack or run for many minutes. */
    private static final int MAX_DEPTH = 500;

    private final Tokens tokens;
    private final Dialect dialect;
    private final Edits edits;
    private final Literals literals;
    private final TypeNames types;
    private final CastSyntax casts;

    private Translator(String sql, Dialect dialect) {
        this.dialect = dialect;
        tokens = new Tokens(sql, dialect, Integer.MAX_VALUE);
        edits = new Edits(tokens);
        literals = new Literals(tokens, edits, dialect);
        types = new TypeNames(tokens, edits, dialect);
        casts = new CastSyntax(tokens, edits, dialect, literals, types);
    }

    public static Translation translate(String sql, Dialect dialect) {
        Translator translator = new Translator(sql, dialect);
        if (!translator.isFreeText()) {
            translator.findEdits();
        }
        Translation translation = translator.edits.apply();
        if (translation.isChanged()) {
            checkDepth(translation, dialect);
        }
        return translation;
    }

    private static void checkDepth(Translation translation, Dialect dialect) {
        int depth = 0;
        for (Lexer lexer = new Lexer(translation.sql(), dialect, 0); lexer.next(); ) {
            depth += lexer.is("(") ? 1 : lexer.is(")") ? -1 : 0;
            if (depth > MAX_DEPTH) {
                Place place = Place.of(translation.original(), translation.originalIndex(lexer.start()));
                throw SqlState.PROGRAM_LIMIT_EXCEEDED.error("the statement is nested too deeply (" + place
                        + "): the limit is 500 parentheses and casts. Split it into views");
            }
        }
    }

    /** Spark takes the rest of these statements as it is, stray quotes too. */
    private boolean isFreeText() {
        boolean resource = tokens.isAny(0, "add", "list")
                && tokens.isAny(1, "jar", "jars", "file", "files", "archive", "archives");
        // In an expression, a column may be called "set".
        return resource
                || (tokens.is(0, "set")
                        && tokens.isName(1)
                        && !tokens.isAny(
                                1, "var", "variable", "in", "is", "not", "between", "and", "or", "as", "like"));
    }

    private void findEdits() {
        int last = tokens.size() - 1;
        if (tokens.kind(last) == Kind.UNCLOSED) {
            throw tokens.error(
                    last, tokens.sql().startsWith("/*", tokens.start(last)) ? "unclosed comment" : "unclosed quote");
        }
        if (!dialect.isSpark()) {
            BinaryConstants.mend(tokens, edits);
        }
        for (int i = 0; i <= last; i++) {
            if (tokens.kind(i) == Kind.ESCAPE_STRING) {
                literals.translateEscapeString(i);
            } else if (tokens.is(i, "::")) {
                casts.translateChain(i);
            } else if (tokens.kind(i) == Kind.WORD && !tokens.isAny(i - 1, ".", "::")) {
                translateWord(i);
            }
        }
    }

    private void translateWord(int index) {
        if (tokens.is(index + 1, "(")) {
            if (tokens.isAny(index, "cast", "try_cast")) {
                casts.translateCall(index);
            } else {
                readArguments(index);
            }
        } else if (tokens.is(index, "bytea")) {
            casts.translateTypedLiteral(index);
        } else if (tokens.parent(index) < 0
                && tokens.isAny(index, "create", "alter", "replace", "declare")
                && !(tokens.is(index - 1, "or") && tokens.is(index - 2, "declare"))) {
            types.translateDeclarations(index);
        }
    }

    private void readArguments(int name) {
        String function = tokens.lowerCase(name);
        Routine routine = Catalogue.routine(function).orElse(null);
        int close = tokens.partner(name + 1);
        if (routine == null) {
            // An aggregate's argument reaches Flink's function as a column, so the cast is spelled out.
            if (Catalogue.aggregate(function).isPresent()
                    && close == name + 3
                    && tokens.kind(name + 2) == Kind.STRING) {
                literals.readOperand(name + 2, name + 2, true);
                edits.wrap(name + 2, name + 2, "bytea(", ")");
            }
            return;
        }
        List<Integer> ends = new ArrayList<>();
        for (int at = name + 2; at <= close; at = tokens.skip(at)) {
            if (at == close || tokens.is(at, ",")) {
                ends.add(at);
            }
        }
        if (routine.isShared()
                ? ends.size() != 2 || !namesFormat(ends.get(0) + 1, close)
                : routine.isAlias() && dialect.engineHasFunction().test(function)) {
            return;
        }
        // Flink cannot load a compiled plan that calls a name which two modules have.
        if (routine.isShared() && !dialect.isSpark()) {
            edits.replace(name, name, routine.definition().name());
        }
        int first = name + 2;
        for (int i = 0; i < ends.size(); i++) {
            boolean escapeFormat = routine.definition().parameter(i).usualType() == SqlType.BYTES
                    || routine.definition().parameter(1) == Parameter.FORMAT;
            literals.readOperand(first, ends.get(i) - 1, escapeFormat);
            first = ends.get(i) + 1;
        }
    }

    private boolean namesFormat(int first, int close) {
        String text = tokens.text(first);
        boolean literal = tokens.kind(first) == Kind.STRING
                || tokens.kind(first) == Kind.OTHER_STRING
                || tokens.kind(first) == Kind.ESCAPE_STRING;
        return first + 1 == close
                && literal
                && Choices.FORMATS.contains(
                        text.substring(text.indexOf(text.charAt(text.length() - 1)) + 1, text.length() - 1));
    }
}
