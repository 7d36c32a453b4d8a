package io.bytea.internal.file.dump.syntax;

/**
 * A token that outlives the lexer's buffer.
 *
 * @param value a word in lower case, or a name or string without its quotes
 * @param source as it is written
 */
public record Token(ScriptLexer.Kind kind, String value, String source, long start, long end) {
    static final Token END = new Token(ScriptLexer.Kind.END, "", "", 0, 0);

    public boolean is(String text) {
        return (kind == ScriptLexer.Kind.WORD || kind == ScriptLexer.Kind.SYMBOL) && value.equals(text);
    }

    public boolean isName() {
        return kind == ScriptLexer.Kind.WORD || kind == ScriptLexer.Kind.QUOTED_NAME;
    }

    /** How it changes the depth of brackets. */
    public int nesting() {
        return is("(") || is("[") ? 1 : is(")") || is("]") ? -1 : 0;
    }
}
