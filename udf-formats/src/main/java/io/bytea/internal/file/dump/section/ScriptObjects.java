package io.bytea.internal.file.dump.section;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.function.Casts;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Large objects as a script has them: {@code lo_open}, any number of {@code lowrite}, and {@code lo_close}. */
final class ScriptObjects implements LargeObjects {
    /** pg_dump writes 16 KiB in a statement. */
    private static final int LONGEST_STATEMENT = 64 << 20;

    private final InputStream text;
    private final ScriptLexer lexer;

    ScriptObjects(Section section, DumpFiles files) throws IOException {
        text = section.extent().open(files);
        lexer = ScriptLexer.keeping(text, section.rules(), LONGEST_STATEMENT);
    }

    @Override
    public long next() throws IOException {
        for (String function = nextCall(); function != null; function = nextCall()) {
            if (function.equals("lo_open")) {
                lexer.nextInStatement();
                // Old releases wrap the number in a call of lo_create.
                while (lexer.kind() == ScriptLexer.Kind.WORD || lexer.is("(") || lexer.is(".")) {
                    lexer.nextInStatement();
                }
                String number = lexer.token().value();
                if (!number.matches("\\d{1,10}")) {
                    throw damaged();
                }
                lexer.skipStatement();
                return Long.parseLong(number);
            }
            if (function.equals("lowrite")) {
                throw damaged();
            }
            lexer.skipStatement();
        }
        return -1;
    }

    @Override
    public byte @Nullable [] read() throws IOException {
        String function = nextCall();
        if ("lo_close".equals(function)) {
            lexer.skipStatement();
            return null;
        }
        if (!"lowrite".equals(function)
                || lexer.next() != ScriptLexer.Kind.NUMBER
                || lexer.next() != ScriptLexer.Kind.SYMBOL
                || lexer.next() != ScriptLexer.Kind.STRING) {
            throw damaged();
        }
        byte[] bytes = Casts.fromText(lexer.string(), ErrorMode.RAISE);
        lexer.nextInStatement();
        if (!lexer.is(")")) {
            throw damaged();
        }
        lexer.skipStatement();
        return bytes;
    }

    /** Reads up to the parenthesis of the next {@code SELECT function(}, and returns the function. Null at the end. */
    private @Nullable String nextCall() throws IOException {
        for (lexer.release(); lexer.next() != ScriptLexer.Kind.END; lexer.release()) {
            String name = "";
            if (lexer.is("select")) {
                while (lexer.nextInStatement() == ScriptLexer.Kind.WORD || lexer.is(".")) {
                    name = lexer.token().value();
                }
                if (lexer.is("(")) {
                    return name;
                }
            }
            if (!lexer.is(";")) {
                lexer.skipStatement();
            }
        }
        return null;
    }

    private static ByteaException damaged() {
        return CorruptFileErrors.error(
                "the dump is cut short or damaged: a large object is not opened, written and closed as pg_dump does it");
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
