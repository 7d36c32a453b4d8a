package io.bytea.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Damage that the libraries let pass, and timestamps as their writers meant them. */
class CorruptColumnarFilesTest {
    private final TimeZone usualZone = TimeZone.getDefault();

    @TempDir
    Path folder;

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(usualZone);
    }

    private Path parquet(String schema, Consumer<Group> fill) throws IOException {
        Path file = Files.createTempDirectory(folder, "p").resolve("a.parquet");
        MessageType type = MessageTypeParser.parseMessageType(schema);
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(type)
                .build()) {
            Group row = new SimpleGroup(type);
            fill.accept(row);
            writer.write(row);
            writer.write(row);
        }
        return file;
    }

    private Path orc(String schema, int rows, Consumer<VectorizedRowBatch> fill) throws IOException {
        Path file = folder.resolve("a.orc");
        TypeDescription type = TypeDescription.fromString(schema);
        try (Writer writer = OrcFile.createWriter(
                new org.apache.hadoop.fs.Path(file.toUri()),
                OrcFile.writerOptions(new Configuration())
                        .setSchema(type)
                        .compress(CompressionKind.NONE)
                        .buildIndex(false))) {
            VectorizedRowBatch batch = type.createRowBatch(rows);
            fill.accept(batch);
            batch.size = rows;
            writer.addRowBatch(batch);
        }
        return file;
    }

    @Test
    void aFootersRowCountsMustAgree() throws IOException {
        for (Consumer<FileMetaData> damage : List.<Consumer<FileMetaData>>of(
                footer -> footer.setNum_rows(3),
                footer -> footer.setNum_rows(1).getRow_groups().get(0).setNum_rows(1))) {
            Path file = parquet("message m { required int32 id; }", row -> row.add("id", 1));
            byte[] bytes = Files.readAllBytes(file);
            int size = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
            FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, bytes.length - 8 - size, size));
            damage.accept(footer);
            ByteArrayOutputStream damaged = new ByteArrayOutputStream();
            damaged.write(bytes, 0, bytes.length - 8 - size);
            Util.writeFileMetaData(footer, damaged);
            damaged.write(bytes, bytes.length - 8, 8);
            Loads.of(Files.write(file, damaged.toByteArray()), "id int").assertFails("damaged", "rows in one place");
        }
    }

    @Test
    void fireboltsCopyNeedsOneColumnOfTheFile() throws IOException {
        Path file = parquet("message m { required int32 id; }", row -> row.add("id", 1));
        assertThat(Loads.of(file, "k int", "missing-columns", "null").rows()).containsExactly("null", "null");
        Loads.of(file, "k int", "missing-columns", "null", "written-by", "firebolt")
                .assertFails("none of the columns", "\"id\"");
    }

    @Test
    void aParquetTimestampWithoutAZoneIsInTheSessions() throws IOException {
        Path file = parquet("message m { required int64 t (TIMESTAMP(MICROS,false)); }", row -> row.add("t", 0L));
        assertThat(Loads.of(file, "t timestamp_ltz").rows()).containsOnly("1969-12-31T22:00:00Z");
        assertThat(Loads.of(file, "t timestamp").rows()).containsOnly("1970-01-01T00:00:00Z");
    }

    @Test
    void flinksTimestampsComeBackAsItWroteThem() throws IOException {
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        // Flink stores this for noon on the second of January.
        NanoTime stored = new NanoTime(2_440_589, Duration.ofHours(17).toNanos());
        Path flinks = parquet("message flink_schema { required int96 t; }", row -> row.add("t", stored));
        assertThat(Loads.of(flinks, "t timestamp").rows()).containsOnly("1970-01-02T12:00:00Z");
        assertThat(Loads.of(flinks, "t timestamp_ltz").rows()).containsOnly("1970-01-02T12:00:00Z");
        Path sparks = parquet("message spark_schema { required int96 t; }", row -> row.add("t", stored));
        assertThat(Loads.of(sparks, "t timestamp_ltz").rows()).containsOnly("1970-01-02T17:00:00Z");
    }

    @Test
    void orcTellsTheInstantsOfARepeatedHourApart() throws IOException {
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        List<Timestamp> times = List.of(
                Timestamp.from(Instant.parse("2024-11-03T05:30:00Z")),
                Timestamp.from(Instant.parse("2024-11-03T06:30:00Z")),
                Timestamp.valueOf("1800-01-01 00:00:00"));
        Path file = orc("struct<a:timestamp,b:timestamp>", 3, batch -> {
            for (int i = 0; i < 6; i++) {
                ((TimestampColumnVector) batch.cols[i / 3]).set(i % 3, times.get(i % 3));
            }
        });
        assertThat(Loads.of(file, "a timestamp_ltz, b timestamp").rows())
                .containsExactly(
                        "2024-11-03T05:30:00Z|2024-11-03T01:30:00Z",
                        "2024-11-03T06:30:00Z|2024-11-03T01:30:00Z",
                        "1800-01-01T04:56:02Z|1800-01-01T00:00:00Z");
    }

    @Test
    void pyarrowsFractionsBefore1970AreNegative() throws IOException {
        Path file = Path.of(System.getProperty("bytea.root"), "tests/fixtures/pyarrow-times.orc");
        assertThat(Loads.of(file, "t timestamp").rows())
                .containsExactly(
                        "1969-12-31T23:59:58.500Z",
                        "1969-12-31T23:59:59.999999Z",
                        "1901-02-03T04:05:06.000007Z",
                        "2024-01-02T03:04:05.250Z");
        assertThat(Loads.of(file, "t timestamp_ltz").rows()).endsWith("2024-01-02T01:04:05.250Z");
    }

    @Test
    @Timeout(20)
    void anOrcColumnThatEndsTooSoonFailsAtOnce() throws IOException {
        Random random = new Random(1);
        Path file = orc(
                "struct<id:bigint>",
                30,
                batch -> Arrays.setAll(((LongColumnVector) batch.cols[0]).vector, i -> random.nextInt(100)));
        byte[] bytes = Files.readAllBytes(file);
        // The low byte of the first run's length.
        bytes["ORC".length() + 1] = -1;
        Loads.of(Files.write(file, bytes), "id bigint").assertFails("a column ends before its last value");
    }
}
