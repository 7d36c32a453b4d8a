package io.bytea.internal.file.scalar;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;

/** PostgreSQL's {@code infinity} and {@code NaN}, in the types where the engines lack them. */
record InfiniteValues(LoadOptions.Infinity option) {
    private static final Set<String> WORDS = Set.of("infinity", "+infinity", "-infinity", "nan");
    private static final int LONGEST = "-infinity".length();
    private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999Z");

    /** Returns false if the text is no such value. A binary column here is one of numbers. */
    boolean read(Text text, ColumnBuilder column, int row) {
        SqlType type = column.type();
        boolean isDated = type.is(Kind.DATE) || type.isTimestamp();
        String word = text.length() > LONGEST ? "" : text.toString().toLowerCase(Locale.ROOT);
        if (!WORDS.contains(word) || !(isDated ? !word.equals("nan") : type.is(Kind.DECIMAL) || type.isBinary())) {
            return false;
        }
        if (option == LoadOptions.Infinity.NULL) {
            column.setNull(row);
        } else if (option == LoadOptions.Infinity.CLAMP && isDated) {
            Instant bound = word.startsWith("-") ? FIRST : LAST;
            column.setBoxed(row, type.isTimestamp() ? bound : LocalDate.ofInstant(bound, ZoneOffset.UTC));
        } else {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error("invalid input syntax for type " + type + ": "
                    + Excerpt.of(text) + "; set the option infinity to null" + (isDated ? " or clamp" : ""));
        }
        return true;
    }
}
