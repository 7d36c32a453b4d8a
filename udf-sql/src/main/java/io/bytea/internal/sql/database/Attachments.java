package io.bytea.internal.sql.database;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.sql.statement.Statement.Attach;
import io.bytea.internal.sql.statement.Statement.Detach;

/** Carries out {@code ATTACH} and {@code DETACH}. */
public final class Attachments {
    private Attachments() {}

    public static void attach(Attach attach, CatalogAdapter catalogs) {
        if (attach.name().isEmpty() || attach.name().contains(".")) {
            throw LoadOptions.invalid("a catalog's name cannot be empty or hold a dot: " + Excerpt.of(attach.name()));
        }
        if (!catalogs.exists(attach.name())) {
            catalogs.attach(attach.name(), attach.options());
        } else if (!attach.ifNotExists()) {
            throw SqlState.DUPLICATE_DATABASE.error("catalog " + Excerpt.of(attach.name())
                    + " exists already; choose another name, or DETACH it if it is a dump");
        }
    }

    public static void detach(Detach detach, CatalogAdapter catalogs) {
        if (detach.ifExists() && !catalogs.exists(detach.name())) {
            return;
        }
        requireAttached(detach.name(), catalogs);
        if (catalogs.current().equals(detach.name())) {
            throw SqlState.OBJECT_IN_USE.error(
                    "catalog " + Excerpt.of(detach.name()) + " is the current one; USE another first");
        }
        catalogs.detach(detach.name());
    }

    static void requireAttached(String name, CatalogAdapter catalogs) {
        if (!catalogs.isDump(name)) {
            throw notAttached(name);
        }
    }

    public static ByteaException notAttached(String name) {
        return SqlState.UNDEFINED_DATABASE.error(
                "no dump is attached as " + Excerpt.of(name) + "; run ATTACH 'path' AS " + name);
    }
}
