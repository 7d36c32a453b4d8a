package io.bytea.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.AfterEach;

/** Tests that both engines must pass. */
public interface Contract {
    Sql sql();

    @AfterEach
    default void resetSettings() {
        sql().rows(
                        "RESET bytea_output; RESET standard_conforming_strings; RESET bytea_strict; RESET bytea_key_tuning; RESET bytea_dialect");
    }

    default void assumeParquetIsWritten() {
        assumeTrue(
                sql().isSpark()
                        || !Processes.classPath("flink-sql-parquet", true).isEmpty(),
                "Flink 1.20 is tested without Hadoop");
    }
}
