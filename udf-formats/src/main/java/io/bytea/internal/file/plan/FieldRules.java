package io.bytea.internal.file.plan;

import java.io.Serializable;

/**
 * How a column's fields are treated in a file of records.
 *
 * @param forceQuote whether a writer of CSV quotes every value
 * @param maxLength the most characters that a string may have, or 0
 * @param exact whether a decimal with more digits than its column is an error, where it would be rounded
 */
public record FieldRules(NullIf nullIf, boolean forceQuote, int maxLength, boolean exact) implements Serializable {
    public static final FieldRules USUAL = new FieldRules(NullIf.UNQUOTED, false, 0, false);

    /** The values of {@code column.NAME.null-if}: when a field that reads as the NULL marker is NULL. */
    public enum NullIf {
        UNQUOTED,
        QUOTED,
        ALWAYS,
        NEVER;

        public boolean holds(boolean quoted) {
            return this == ALWAYS || this == (quoted ? QUOTED : UNQUOTED);
        }
    }
}
