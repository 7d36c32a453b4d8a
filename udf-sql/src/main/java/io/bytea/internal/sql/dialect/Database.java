package io.bytea.internal.sql.dialect;

/** The values of {@code bytea_dialect}. */
public enum Database {
    NONE,
    POSTGRES,
    FIREBOLT,
    VERTICA;

    /** Whether its SQL means what PostgreSQL's does, so that {@code bytea_strict} can be held to that. */
    public boolean followsPostgres() {
        return this == POSTGRES || this == FIREBOLT;
    }

    /** The type of a {@code numeric} that has no precision. */
    public String bareNumeric() {
        return this == VERTICA ? "DECIMAL(37, 15)" : this == FIREBOLT ? "DECIMAL(38, 9)" : "DECIMAL(38, 18)";
    }
}
