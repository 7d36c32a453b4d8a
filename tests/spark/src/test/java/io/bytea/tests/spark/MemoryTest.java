package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.tests.Processes;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command on a heap of 1 GiB. */
@Tag("command")
@Tag("deployment")
class MemoryTest {
    @Test
    void largeValuesAreCopiedAndRunningOutIsNamed(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        try (Writer file = Files.newBufferedWriter(folder.resolve("in"))) {
            for (byte[] value = new byte[1 << 20]; Files.size(folder.resolve("in")) < 800 << 20; ) {
                random.nextBytes(value);
                file.write("\\\\x" + HexFormat.of().formatHex(value) + "\n");
            }
        }
        Processes.Outcome outcome = Processes.outcome(
                folder,
                "CREATE TABLE t (b BYTEA); COPY t FROM 'in'; COPY t TO 'out'; SELECT length(bytea_repeat(x'00', 1073700000 + CAST(id AS INT))) FROM range(1)",
                "env",
                "BYTEA_JAVA_OPTS=-Xmx1g",
                Processes.ROOT.resolve("bytea").toString());
        assertThat(folder.resolve("out")).hasSize(Files.size(folder.resolve("in")));
        assertThat(outcome.errors()).contains("ran out of memory");
        assertThat(outcome.status()).isOne();
    }
}
