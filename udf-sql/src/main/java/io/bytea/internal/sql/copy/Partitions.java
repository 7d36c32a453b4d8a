package io.bytea.internal.sql.copy;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;

/** Which bytes may name a partition's folder. */
public final class Partitions {
    /** Matches the UTF-8 text that a catalog gives back as it was. */
    public static final String KEPT_BY_CATALOG = "(?s)\\A(?!__HIVE_DEFAULT_PARTITION__\\z)[^\\x00]+\\z";

    /** Without a catalog, Spark reads bytes from a folder's name as they stand there, escaped. */
    public static final String KEPT_BY_NAME =
            "(?s)\\A(?!__HIVE_DEFAULT_PARTITION__\\z)[^\\x00-\\x1f\\x7f\"#%'*/:=?\\\\{\\[\\]^]+\\z";

    private Partitions() {}

    public static ByteaException refusal(String column, String cause) {
        return SqlState.FEATURE_NOT_SUPPORTED.error("cannot partition by column " + Excerpt.of(column) + ": " + cause
                + "; partition by a text column that holds encode(" + Dialect.quoteName(column) + ", 'hex') instead");
    }
}
