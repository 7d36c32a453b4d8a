package io.bytea.internal.file.delimited;

import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadOptions.Quotes;
import io.bytea.internal.file.plan.WrittenBy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How fields are quoted.
 *
 * @param mark the quote, besides the apostrophe that {@link Quotes#BOTH} allows
 * @param escape the byte that, inside quotes, makes the mark or itself data; or -1
 * @param spanLines whether a quoted field may hold a line end
 */
record QuoteRules(Quotes which, byte mark, int escape, Style style, boolean spanLines) {
    static final QuoteRules NONE = new QuoteRules(Quotes.NONE, (byte) '"', -1, Style.WHOLE_FIELD, false);

    /** Where quotes may stand. */
    enum Style {
        WHOLE_FIELD,
        /** Around any part of a field, as in PostgreSQL. */
        SECTIONS,
        /** Around text that has its usual escapes, as in Vertica. Only a quote at the field's end closes it. */
        ENCLOSURE
    }

    static QuoteRules ofCsv(LoadOptions options) {
        String quote = options.quote();
        Quotes which = Objects.requireNonNullElse(
                options.quotes(), options.isFireboltsCsv() && quote == null ? Quotes.BOTH : Quotes.DOUBLE);
        char mark = quote == null ? '"' : quote.charAt(0);
        String escape =
                Objects.requireNonNullElse(options.escape(), options.writtenBy() == WrittenBy.SPARK ? "\\" : "");
        boolean hasSections = options.writtenBy() == WrittenBy.POSTGRES && which == Quotes.DOUBLE;
        int inQuotes = escape.isEmpty() || escape.charAt(0) == mark ? -1 : escape.charAt(0);
        boolean spanLines = options.split() != LoadOptions.Splitting.TRUE;
        return new QuoteRules(
                which, (byte) mark, inQuotes, hasSections ? Style.SECTIONS : Style.WHOLE_FIELD, spanLines);
    }

    static QuoteRules ofEscapedText(@Nullable String quote) {
        return quote == null ? NONE : new QuoteRules(Quotes.DOUBLE, (byte) quote.charAt(0), -1, Style.ENCLOSURE, true);
    }

    boolean exist() {
        return which != Quotes.NONE;
    }

    boolean opens(byte b) {
        return b == mark ? exist() : b == '\'' && which == Quotes.BOTH;
    }

    QuoteRules withoutApostrophes() {
        return new QuoteRules(Quotes.DOUBLE, mark, escape, style, spanLines);
    }
}
