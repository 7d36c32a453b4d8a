package io.bytea.tests;

import org.junit.jupiter.api.AfterEach;

/** Tests that both engines must pass. */
public interface Contract {
    Sql sql();

    @AfterEach
    default void resetSettings() {
        sql().rows(
                        "RESET bytea_output; RESET standard_conforming_strings; RESET bytea_strict; RESET bytea_key_tuning; RESET bytea_dialect");
    }
}
