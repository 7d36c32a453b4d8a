package io.bytea.internal.file.dump.index;

import java.io.Serializable;

/** A table's or a type's name, as PostgreSQL stores it. */
public record TableName(String schema, String name) implements Serializable {
    public static final String PUBLIC = "public";
    public static final TableName LARGE_OBJECTS = new TableName("pg_catalog", "large_objects");

    @Override
    public String toString() {
        return schema + "." + name;
    }
}
