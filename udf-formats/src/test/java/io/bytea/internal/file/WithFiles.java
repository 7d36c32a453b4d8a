package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

abstract class WithFiles {
    static final String ID_AND_BYTES = "id int, b binary";

    @TempDir
    Path folder;

    /** Each character is one byte. */
    Loads load(String name, String content, String columns, String... options) throws IOException {
        return load(name, content.getBytes(ISO_8859_1), columns, options);
    }

    Loads load(String name, byte[] content, String columns, String... options) throws IOException {
        return Loads.of(Files.write(folder.resolve(name), content), columns, options);
    }

    Attached attach(String script, String... options) throws IOException {
        return Attached.of(Files.writeString(folder.resolve("dump.sql"), script), options);
    }
}
