package io.bytea.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.Bytea;
import io.bytea.ByteaStyle;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;

/** A seeded table of five mixed columns, as text files. */
final class OrdersTable {
    /** With the type of the second column left open. */
    static final String COLUMNS = "id BIGINT, digest %s, note STRING, total DECIMAL(10, 2), placed DATE";

    private static final List<String> WORDS =
            List.of("express,gift,fragile,returned,paid,Zürich,back door,before noon,call first,B2B".split(","));

    private final SplittableRandom random = new SplittableRandom(1);
    private long id = 1_000_000;

    /** The name says whether it is JSON Lines or CSV, and whether it is gzipped. */
    void write(Path file, int rows) throws IOException {
        Files.createDirectories(file.getParent());
        String name = file.getFileName().toString();
        OutputStream stream = Files.newOutputStream(file);
        try (Writer out = new BufferedWriter(
                new OutputStreamWriter(name.endsWith(".gz") ? new GZIPOutputStream(stream, 1 << 16) : stream, UTF_8),
                1 << 16)) {
            for (int i = 0; i < rows; i++) {
                out.write(nextRow(name.endsWith(".jsonl")));
            }
        }
    }

    private String nextRow(boolean json) {
        byte[] bytes = new byte[32];
        random.nextBytes(bytes);
        String digest = Bytea.toText(bytes, ByteaStyle.HEX);
        String note = word() + ", " + word() + " " + random.nextInt(100_000);
        BigDecimal total = BigDecimal.valueOf(random.nextInt(1 << random.nextInt(8, 24)), 2);
        LocalDate placed = LocalDate.ofEpochDay(random.nextInt(16_000, 20_000));
        id++;
        return json
                ? "{\"id\":" + id + ",\"digest\":\"\\" + digest + "\",\"note\":\"" + note + "\",\"total\":" + total
                        + ",\"placed\":\"" + placed + "\"}\n"
                : id + "," + digest + ",\"" + note + "\"," + total + "," + placed + "\n";
    }

    private String word() {
        return WORDS.get(random.nextInt(WORDS.size()));
    }
}
