package io.bytea.internal.file.delimited;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.LoadOptions;

/** Escapes a field of {@code COPY} text. */
final class Escaping implements FieldGuard {
    private static final byte[] END_MARKER = {'\\', '.'};

    private final TextDialect dialect;
    private final int escape;
    private final byte[] nullMarker;
    private final boolean[] special;

    Escaping(TextDialect dialect, Delimiters delimiters, byte[] nullMarker) {
        this.dialect = dialect;
        this.nullMarker = nullMarker;
        escape = delimiters.escape();
        // Under another escape character a backslash is still escaped, or it could make an end marker.
        special = FieldGuard.table(
                (dialect.controls() + delimiters.terminator() + (escape < 0 ? "" : "\\" + (char) escape))
                        .getBytes(UTF_8));
        special[delimiters.field().getBytes(UTF_8)[0] & 0xff] = true;
        special[delimiters.quotes().mark()] |= delimiters.quotes().exist();
        if (delimiters.field().matches("(?s)[a-z0-9.N].*")) {
            throw LoadOptions.invalid(
                    "the option delimiter cannot start with a small letter, N, a digit or a dot, which mean something else after a backslash");
        }
    }

    @Override
    public void protect(Output out, int mark, boolean forceQuote) {
        Text text = out.since(mark);
        boolean hasMark = FieldGuard.startsWithByteOrderMark(text);
        if (hasMark || FieldGuard.holdsAny(text, special) || text.contentEquals(END_MARKER)) {
            if (escape < 0) {
                throw LoadOptions.invalid(
                        "the value " + Excerpt.of(text) + " needs escapes; leave the option escape out");
            }
            byte[] bytes = out.removeSince(mark);
            int copied = 0;
            for (int at = 0; at < bytes.length; at++) {
                if (special[bytes[at] & 0xff] || (at == 0 && hasMark)) {
                    out.put(bytes, copied, at).put(escape).put(dialect.escaped(bytes[at]));
                    copied = at + 1;
                }
            }
            out.put(bytes, copied, bytes.length);
        }
        if (out.since(mark).contentEquals(nullMarker)) {
            throw FieldGuard.looksLikeNull(out.since(mark));
        }
    }
}
