package io.bytea.internal.sql.database;

import io.bytea.internal.codec.SqlState;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an import stores with a table, to know it again.
 *
 * @param rows -1 until the table is whole
 */
record ImportMark(String fingerprint, long rows) {
    private static final Pattern FORMAT = Pattern.compile("1:([0-9a-f]{32}):(-1|\\d{1,18})");

    static ImportMark unfinished(String fingerprint) {
        return new ImportMark(fingerprint, -1);
    }

    /** Takes what a table that exists has stored, and fails unless that is the mark of the same table of the same dump. */
    static ImportMark require(@Nullable String stored, String fingerprint, String place) {
        Matcher parts = FORMAT.matcher(Objects.toString(stored, ""));
        if (!parts.matches() || !parts.group(1).equals(fingerprint)) {
            throw SqlState.DUPLICATE_TABLE.error(place + " exists already, and "
                    + (parts.matches() ? "has the rows of another dump" : "no import made it")
                    + "; remove it, or leave the table out with the option exclude");
        }
        return new ImportMark(fingerprint, Long.parseLong(parts.group(2)));
    }

    @Override
    public String toString() {
        return "1:" + fingerprint + ":" + rows;
    }
}
