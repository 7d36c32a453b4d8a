package io.bytea.internal.sql.statement;

import io.bytea.internal.file.io.Storage;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Names and recognizes the folders of the tables that bytea keeps under {@code bytea_warehouse}. */
public final class WarehouseFolders {
    private static final int LONGEST_NAME = 60;

    /** Stands before a name that listings would pass over. */
    private static final String VISIBLE = "table";

    private WarehouseFolders() {}

    /** Each is new, so that a table never shows the rows of an earlier one of its name. */
    public static String create(String root, String table) {
        return root + "/" + (Storage.isHidden(prefix(table)) ? VISIBLE : "") + prefix(table) + UUID.randomUUID();
    }

    /** A folder keeps its table's first name, so a renamed table records that it is the owner. */
    public static boolean belongsTo(String folder, String table, @Nullable String owner) {
        String start = table.equals(owner) ? "\\w+-bytea-" : "(" + VISIBLE + "(?=_))?" + prefix(table);
        return folder.matches("(?s).*/" + start + "[0-9a-f-]{36}");
    }

    private static String prefix(String table) {
        return table.substring(0, Math.min(table.length(), LONGEST_NAME)).replaceAll("\\W", "_") + "-bytea-";
    }
}
