package io.bytea.internal.sql.dialect;

import io.bytea.internal.codec.Results;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code n} of a column that is declared {@code BINARY(n)}, which is padded, or {@code VARBINARY(n)}. */
public record DeclaredLength(boolean padded, int bytes) {
    /**
     * Spark has no type that holds a length, so a column's comment starts with it. That is the one property of a column
     * that every catalog stores and {@code DESCRIBE} shows.
     */
    private static final Pattern IN_COMMENT = Pattern.compile("bytea: (var)?binary\\(([1-9]\\d{0,9})\\)(; |\\z)");

    public static @Nullable DeclaredLength of(SqlType type) {
        return type.isBinary() && type.size() > 0 ? new DeclaredLength(type.is(Kind.FIXED_BINARY), type.size()) : null;
    }

    public SqlType type() {
        return SqlType.sized(padded ? Kind.FIXED_BINARY : Kind.BINARY, bytes);
    }

    public static @Nullable DeclaredLength inComment(String comment) {
        Matcher start = IN_COMMENT.matcher(comment);
        return start.lookingAt() && Long.parseLong(start.group(2)) <= Results.MAX_SIZE
                ? new DeclaredLength(start.group(1) == null, Integer.parseInt(start.group(2)))
                : null;
    }

    /** Returns the user's own part of a comment. */
    public static String removeFrom(String comment) {
        Matcher start = IN_COMMENT.matcher(comment);
        return start.lookingAt() ? comment.substring(start.end()) : comment;
    }

    public String addTo(String comment) {
        return "bytea: " + this + (comment.isEmpty() ? "" : "; " + comment);
    }

    /** The function of a value and {@link #bytes} that makes it fit. Vertica cuts a long value, where the others refuse it. */
    public String fittingFunction(Database database) {
        if (database == Database.VERTICA) {
            return padded ? "bytea_binary" : "bytea_varbinary";
        }
        return padded ? "bytea_pad" : "bytea_check_length";
    }

    @Override
    public String toString() {
        return (padded ? "binary(" : "varbinary(") + bytes + ")";
    }
}
