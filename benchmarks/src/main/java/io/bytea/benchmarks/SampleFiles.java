package io.bytea.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.Bytea;
import io.bytea.ByteaFormat;
import io.bytea.ByteaStyle;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** Seeded files of an id and a value. */
final class SampleFiles {
    private SampleFiles() {}

    static Path csv(Path file, String head, long rows, int valueSize) throws IOException {
        return write(file, head.getBytes(US_ASCII), rows, valueSize, lines(","));
    }

    private static BiFunction<Long, byte[], byte[]> lines(String beforeHex) {
        return (id, value) -> (id + beforeHex + Bytea.toText(value, ByteaStyle.HEX) + "\n").getBytes(US_ASCII);
    }

    static Path dump(Path file, long rows, int valueSize) throws IOException {
        String head = "--\n-- PostgreSQL database dump\n--\nCOPY public.t (id, b) FROM stdin;\n";
        write(file, head.getBytes(US_ASCII), rows, valueSize, lines("\t\\"));
        return Files.writeString(file, "\\.\n-- PostgreSQL database dump complete\n", StandardOpenOption.APPEND);
    }

    static Path verticaNative(Path file, long rows, int valueSize) throws IOException {
        byte[] header = Bytea.decode("4e41544956450aff0d0a00 0d000000 0100 00 0200 08000000 ffffffff", ByteaFormat.HEX);
        return write(file, header, rows, valueSize, (id, value) -> {
            ByteBuffer row = ByteBuffer.allocate(17 + valueSize).order(ByteOrder.LITTLE_ENDIAN);
            row.putInt(12 + valueSize)
                    .put((byte) 0)
                    .putLong(id)
                    .putInt(valueSize)
                    .put(value);
            return row.array();
        });
    }

    private static Path write(Path file, byte[] head, long rows, int valueSize, BiFunction<Long, byte[], byte[]> record)
            throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] value = new byte[valueSize];
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
            out.write(head);
            for (long id = 0; id < rows; id++) {
                random.nextBytes(value);
                out.write(record.apply(id, value));
            }
        }
        return file;
    }
}
