package io.bytea.internal.file.delimited;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import java.util.List;

/** Quotes a field of CSV where PostgreSQL does, and where Firebolt's rules need it too. */
final class Quoting implements FieldGuard {
    private static final byte[] END_MARKER = {'\\', '.'};
    private static final boolean[] LINE_ENDS = FieldGuard.table(new byte[] {'\r', '\n'});

    private final QuoteRules quotes;
    private final List<byte[]> nullMarkers;
    private final boolean[] special;
    private final boolean isWholeLine;
    private final boolean blankLinesAreSkipped;

    Quoting(Delimiters delimiters, List<byte[]> nullMarkers, LoadPlan plan) {
        quotes = delimiters.quotes();
        this.nullMarkers = nullMarkers;
        special = FieldGuard.table(("\r\n" + delimiters.terminator()).getBytes(UTF_8));
        special[quotes.mark()] |= quotes.exist();
        special[delimiters.field().getBytes(UTF_8)[0] & 0xff] = true;
        isWholeLine = plan.columns().size() == 1;
        blankLinesAreSkipped = Boolean.TRUE.equals(plan.options().skipBlankLines());
    }

    @Override
    public void protect(Output out, int mark, boolean forceQuote) {
        Text text = out.since(mark);
        boolean looksLikeNull = false;
        for (int i = 0; i < nullMarkers.size(); i++) {
            looksLikeNull |= text.contentEquals(nullMarkers.get(i));
        }
        if (!forceQuote && !looksLikeNull && !FieldGuard.holdsAny(text, special) && !isMisreadForItsStart(text)) {
            return;
        }
        if (!quotes.exist()) {
            throw looksLikeNull
                    ? FieldGuard.looksLikeNull(text)
                    : LoadOptions.invalid(
                            "the value " + Excerpt.of(text) + " needs quotes; set the option quotes to double");
        }
        if (!quotes.spanLines() && FieldGuard.holdsAny(text, LINE_ENDS)) {
            throw LoadOptions.invalid("the value holds a line end, though the option split promises otherwise");
        }
        byte[] bytes = out.removeSince(mark);
        int escape = quotes.escape() < 0 ? quotes.mark() : quotes.escape();
        out.put(quotes.mark());
        int copied = 0;
        for (int at = 0; at < bytes.length; at++) {
            if (bytes[at] == quotes.mark() || bytes[at] == escape) {
                out.put(bytes, copied, at).put(escape);
                copied = at;
            }
        }
        out.put(bytes, copied, bytes.length).put(quotes.mark());
    }

    private boolean isMisreadForItsStart(Text text) {
        if (text.length() == 0) {
            return isWholeLine && blankLinesAreSkipped;
        }
        return quotes.opens(text.array()[text.from()])
                || (isWholeLine && quotes.exist() && text.contentEquals(END_MARKER))
                || FieldGuard.startsWithByteOrderMark(text);
    }
}
