package io.bytea.internal.sql.dialect;

/** The values of {@code bytea_dialect}. */
public enum Database {
    NONE,
    POSTGRES,
    FIREBOLT,
    VERTICA
}
