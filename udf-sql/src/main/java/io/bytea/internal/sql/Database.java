package io.bytea.internal.sql;

/** The values of {@code bytea_dialect}. */
public enum Database {
    NONE,
    POSTGRES,
    FIREBOLT,
    VERTICA
}
