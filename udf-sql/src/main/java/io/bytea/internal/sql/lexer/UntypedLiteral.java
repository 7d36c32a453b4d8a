package io.bytea.internal.sql.lexer;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Casts;
import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.SourcePosition;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A string literal under no cast, which is text or bytes as its context decides.
 *
 * @param text what the cast to bytes is given, if it comes to that
 * @param statement the user's text, if the literal was written in one
 * @param index where it starts there
 */
public record UntypedLiteral(
        String text, Kind kind, @Nullable String statement, int index) implements Serializable {
    /** How readily the literal becomes bytes. */
    public enum Kind {
        /** The engine's text, unless it shares an operation with a bytea constant. */
        PLAIN,
        /** Bytes wherever bytes are wanted, because a dialect is set. */
        OPEN,
        /** A bytea constant: it starts with {@code \x} or holds {@code \ooo}. */
        CONSTANT
    }

    /** A literal that no statement spells: a parameter, or one of a DataFrame. */
    public static UntypedLiteral open(String text) {
        return new UntypedLiteral(text, Kind.OPEN, null, 0);
    }

    /** A literal whose escapes the engine has read already, so that its bytes are to be kept as they are. */
    public static UntypedLiteral verbatim(String text) {
        return plain(text.replace("\\", "\\\\"));
    }

    /** A literal whose text the engine has as it was written. */
    public static UntypedLiteral plain(String text) {
        return new UntypedLiteral(text, Kind.PLAIN, null, 0);
    }

    public boolean isConstant() {
        return kind == Kind.CONSTANT;
    }

    /** Refuses a literal that the cast would refuse, and says where it is. */
    public void check() {
        bytes();
    }

    /** Also refuses one that is too long for its column, in every dialect. */
    public void checkFits(@Nullable DeclaredLength length) {
        int size = bytes().length;
        if (length != null && size > length.bytes()) {
            ByteaException tooLong = Casts.tooLong(size, length.toString());
            throw SqlState.withMessage(tooLong, tooLong.getMessage() + place());
        }
    }

    public byte[] bytes() {
        try {
            return requireNonNull(Casts.fromText(Text.of(text), ErrorMode.RAISE));
        } catch (ByteaException malformed) {
            throw SqlState.withMessage(malformed, malformed.getMessage() + place());
        }
    }

    /** Whether this is a bytea constant, and the engine's text for it has other bytes. */
    public boolean isMisreadAs(byte[] enginesText) {
        byte[] bytes = Casts.fromText(Text.of(text), ErrorMode.GIVE_NULL);
        return isConstant() && (bytes == null ? text.startsWith("\\x") : !Arrays.equals(bytes, enginesText));
    }

    /** What to say when a bytea constant is left as text, and that text meets bytes. */
    public ByteaException unreached() {
        return SqlState.DATATYPE_MISMATCH.error(
                "the constant " + Excerpt.of(text) + place()
                        + " is text where it stands, but then meets bytes. Write ::BYTEA after it; or, to work on text, cast the bytes to STRING");
    }

    private String place() {
        return statement == null ? "" : " (" + SourcePosition.of(statement, index) + ")";
    }
}
