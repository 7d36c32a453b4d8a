package io.bytea.cli;

import io.bytea.internal.sql.dialect.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The command's own values for the settings that name folders. */
public final class Folders {
    private Folders() {}

    /** The launcher removes the JVM's temporary folder at the end, and names another for what has to outlive that. */
    public static Map<String, String> settings() throws IOException {
        Path warehouse = Files.createTempDirectory("warehouse");
        return Map.of(
                Setting.BYTEA_WAREHOUSE.key(), warehouse.toString(),
                Setting.BYTEA_REJECTS.key(), System.getProperty("bytea.rejects", warehouse + "/bytea-rejects"));
    }
}
