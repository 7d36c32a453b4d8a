package io.bytea.internal.sql.expression;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Choices;
import io.bytea.internal.function.Encodings;
import io.bytea.internal.function.Secrets;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;

/** Checks what stands where a function takes a key or a password, and that {@code bytea_secret} stands nowhere else. */
public record SecretSyntax(Tokens tokens, Literals literals) {
    /** What strict mode means by {@code hmac}. */
    public static final String HMAC = "bytea_text_hmac";

    /** Must come before the token is translated. */
    public void check(int index) {
        if (tokens.is(index, Secrets.FUNCTION) && tokens.is(index + 1, "(") && !tokens.is(index - 1, ".")) {
            if (!isSecretArgument(index, tokens.partner(index + 1))) {
                throw tokens.error(index, Secrets.FUNCTION + " is accepted only as a function's key or password");
            }
        } else if (literals.isLiteral(index) && isBadKey(index)) {
            // The conversion's own error would quote the key.
            throw tokens.error(index, "invalid input syntax for type bytea in a key, which is not shown");
        }
    }

    private boolean isBadKey(int literal) {
        if (tokens.is(literal + 1, "::") && tokens.is(literal + 2, "bytea")) {
            return isSecretArgument(literal, literal + 2)
                    && Casts.fromText(textOf(literal), ErrorMode.GIVE_NULL) == null;
        }
        if (!tokens.is(literal - 1, "(") || !isSecretArgument(literal - 2, tokens.partner(literal - 1))) {
            return false;
        }
        if (tokens.is(literal - 2, "bytea") || (tokens.is(literal + 1, "as") && tokens.is(literal + 2, "bytea"))) {
            return Casts.fromText(textOf(literal), ErrorMode.GIVE_NULL) == null;
        }
        String format = literals.isLiteral(literal + 2) ? textOf(literal + 2).toString() : "";
        return tokens.isAny(literal - 2, "decode", "bytea_decode")
                && Choices.FORMATS.contains(format)
                && Encodings.decode(textOf(literal), Choices.FORMATS.get(format), ErrorMode.GIVE_NULL) == null;
    }

    private Text textOf(int literal) {
        return Text.of(literals.read(literal, literal));
    }

    /** Whether these tokens are the whole of such an argument. */
    private boolean isSecretArgument(int first, int last) {
        int open = first < 2 ? -1 : tokens.parent(first);
        if (open < 1 || !tokens.isAny(first - 1, "(", ",")) {
            return false;
        }
        String caller = tokens.lowerCase(open - 1);
        return FunctionRegistry.function(caller.equals("hmac") ? HMAC : caller)
                .filter(function -> function.signature().hasSecrets())
                .filter(function -> {
                    int index = tokens.itemEnds(open + 1, tokens.partner(open)).indexOf(last + 1);
                    return index >= 0 && function.signature().parameter(index).secret();
                })
                .isPresent();
    }
}
