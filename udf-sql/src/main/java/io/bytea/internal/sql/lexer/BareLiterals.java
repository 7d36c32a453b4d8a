package io.bytea.internal.sql.lexer;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Translates the literals that are under no cast, and notes how each would be read as bytes, for the typed pass. */
public final class BareLiterals {
    /** Starts a bytea constant that has been rewritten, so that it is still one in the text that Spark stores for a view. */
    private static final String CONSTANT_MARK = "R\"";

    private final Tokens tokens;
    private final Edits edits;
    private final Dialect dialect;
    private final Literals literals;
    private final Map<String, UntypedLiteral> bySpelling = new HashMap<>();

    public BareLiterals(Tokens tokens, Edits edits, Dialect dialect, Literals literals) {
        this.tokens = tokens;
        this.edits = edits;
        this.dialect = dialect;
        this.literals = literals;
    }

    /** Returns the literals by their spelling in the translation. With no dialect, only those with a backslash. */
    public Map<String, UntypedLiteral> translate() {
        for (int i = 0; i < tokens.size(); i++) {
            if (literals.isBare(i) && (dialect.isSet() || tokens.kind(i) == Kind.ESCAPE_STRING)) {
                rewrite(i);
            } else if (literals.isBare(i) && !isPlain(i - 1)) {
                noteAdjacent(i);
            } else if (tokens.kind(i) == Kind.OTHER_STRING && tokens.text(i).startsWith(CONSTANT_MARK)) {
                noteMarked(i);
            }
        }
        return bySpelling;
    }

    private void rewrite(int index) {
        byte[] value = literals.read(index, index);
        if (!Literals.isText(value)) {
            literals.readOperand(index, index, true).ifPresent(UntypedLiteral::check);
            edits.wrap(index, index, "bytea(", ")");
            return;
        }
        String text = Literals.asText(value);
        boolean constant = literals.isConstant(index);
        String spelling = tokens.text(index);
        if (!literals.engineReads(index, text)) {
            spelling = spell(text, constant);
            edits.replace(index, index, spelling);
        }
        note(spelling, text, constant, index);
    }

    /** In one token where that can be done, since older Spark joins literals only in expressions. */
    private String spell(String text, boolean constant) {
        if (!dialect.engineHas(Feature.EXACT_RAW_STRINGS)) {
            return dialect.engine().textExpression(text);
        }
        boolean fitsDoubleQuotes = text.indexOf('"') < 0 && !text.contains("${");
        if (constant) {
            return CONSTANT_MARK
                    + (fitsDoubleQuotes ? text + '"' : "\" " + dialect.engine().textExpression(text));
        }
        return fitsDoubleQuotes && text.indexOf('\'') >= 0
                ? "r\"" + text + '"'
                : dialect.engine().textExpression(text);
    }

    private boolean isPlain(int index) {
        return tokens.kind(index) == Kind.STRING;
    }

    private void noteAdjacent(int first) {
        int last = first;
        while (isPlain(last + 1)) {
            last++;
        }
        String spelling = tokens.span(first, last);
        if (spelling.indexOf('\\') >= 0) {
            boolean constant = IntStream.rangeClosed(first, last).anyMatch(literals::isConstant);
            note(spelling, Literals.asText(literals.read(first, last)), constant, first);
        }
    }

    private void noteMarked(int first) {
        int last = first;
        while (tokens.kind(last + 1) == Kind.OTHER_STRING) {
            last++;
        }
        String text = IntStream.rangeClosed(first, last)
                .mapToObj(tokens::text)
                .map(raw -> raw.substring(2, raw.length() - 1))
                .collect(joining());
        note(tokens.span(first, last), text, Literals.looksLikeBytes(text), first);
    }

    private void note(String spelling, String text, boolean constant, int index) {
        UntypedLiteral.Kind kind = constant
                ? UntypedLiteral.Kind.CONSTANT
                : dialect.isSet() ? UntypedLiteral.Kind.OPEN : UntypedLiteral.Kind.PLAIN;
        bySpelling.putIfAbsent(spelling, new UntypedLiteral(text, kind, tokens.sql(), tokens.start(index)));
    }
}
