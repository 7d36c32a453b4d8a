package io.bytea.internal.file.delimited;

import io.bytea.internal.file.plan.LoadOptions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a dialect and the options mean for the scanner.
 *
 * @param field empty if a line is one field
 * @param terminator what ends a record; empty for a line end
 * @param escape the byte that makes the next character data, or -1
 * @param bareCarriageReturns whether a carriage return ends a line without a line feed after it
 * @param hasEndMarker whether {@code \.} alone on a line ends the data
 */
public record Delimiters(
        String field,
        String terminator,
        QuoteRules quotes,
        int escape,
        boolean bareCarriageReturns,
        boolean hasEndMarker) {
    public static final Delimiters LINES = new Delimiters("", "", QuoteRules.NONE, -1, false, false);

    /** For CSV. */
    static Delimiters quoted(String usualField, LoadOptions options) {
        return of(usualField, "", options, QuoteRules.ofCsv(options), -1, false);
    }

    /** For the text of a {@code COPY} statement. */
    static Delimiters escaped(
            String usualField, @Nullable String usualQuote, String usualTerminator, LoadOptions options) {
        String escape = Objects.requireNonNullElse(options.escape(), "\\");
        QuoteRules quotes = QuoteRules.ofEscapedText(options.quote() == null ? usualQuote : options.quote());
        return of(usualField, usualTerminator, options, quotes, escape.isEmpty() ? -1 : escape.charAt(0), true);
    }

    private static Delimiters of(
            String usualField,
            String usualTerminator,
            LoadOptions options,
            QuoteRules quotes,
            int escape,
            boolean hasEndMarker) {
        String field = Objects.requireNonNullElse(options.delimiter(), usualField);
        String terminator = Objects.requireNonNullElse(options.terminator(), usualTerminator);
        for (Map.Entry<String, String> mark :
                List.of(Map.entry("delimiter", field), Map.entry("terminator", terminator))) {
            if (escape >= 0 && mark.getValue().indexOf(escape) >= 0) {
                throw LoadOptions.invalid("the option " + mark.getKey() + " cannot hold the escape character");
            }
            if (quotes.exist() && mark.getValue().indexOf(quotes.mark()) >= 0) {
                throw LoadOptions.invalid("the option " + mark.getKey() + " cannot hold the quote character");
            }
        }
        if (quotes.exist() && quotes.mark() == escape) {
            throw LoadOptions.invalid("the options quote and escape must differ");
        }
        if (!terminator.isEmpty() && field.startsWith(terminator)) {
            throw LoadOptions.invalid("the option delimiter cannot start with the terminator");
        }
        return new Delimiters(field, terminator, quotes, escape, false, hasEndMarker);
    }

    /** Whether a record's start can be found from the text near it. */
    boolean allowSplitting() {
        return terminator.isEmpty() && quotes.style() != QuoteRules.Style.ENCLOSURE;
    }

    Delimiters withField(String other) {
        return new Delimiters(other, terminator, quotes, escape, bareCarriageReturns, hasEndMarker);
    }

    Delimiters withQuotes(QuoteRules other) {
        return new Delimiters(field, terminator, other, escape, bareCarriageReturns, hasEndMarker);
    }

    Delimiters withBareCarriageReturns(boolean other) {
        return new Delimiters(field, terminator, quotes, escape, other, hasEndMarker);
    }
}
