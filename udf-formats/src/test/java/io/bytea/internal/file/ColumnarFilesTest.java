package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.function.Casts;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.storage.common.type.HiveDecimal;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ColumnarFilesTest {
    @TempDir
    Path folder;

    private Path parquet(
            String fields,
            int rows,
            BiConsumer<Group, Integer> filler,
            UnaryOperator<ExampleParquetWriter.Builder> settings)
            throws IOException {
        Path file = folder.resolve("a.parquet");
        MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
        try (ParquetWriter<Group> writer = settings.apply(ExampleParquetWriter.builder(new LocalOutputFile(file))
                        .withType(schema)
                        .withWriteMode(ParquetFileWriter.Mode.OVERWRITE))
                .build()) {
            for (int i = 0; i < rows; i++) {
                Group group = new SimpleGroup(schema);
                filler.accept(group, i);
                writer.write(group);
            }
        }
        return file;
    }

    private static Binary twoBytes(int value) {
        return Binary.fromConstantByteArray(new byte[] {(byte) value, '\\'});
    }

    private static String hex(int value) {
        return HexFormat.of().toHexDigits((byte) value) + "5c";
    }

    @ParameterizedTest
    @EnumSource(names = {"UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4", "LZ4_RAW"})
    void parquetIsReadInEveryEncodingAndPageVersion(CompressionCodecName codec) throws IOException {
        for (WriterVersion version : WriterVersion.values()) {
            for (String encoding : List.of("default", "dictionary", "split")) {
                Path file = parquet(
                        "optional binary a; required fixed_len_byte_array(2) b;",
                        1000,
                        (row, i) -> row.append("a", twoBytes(i)).append("b", twoBytes(-i)),
                        writer -> writer.withCompressionCodec(codec)
                                .withWriterVersion(version)
                                .withDictionaryEncoding(encoding.equals("dictionary"))
                                .withByteStreamSplitEncoding("b", encoding.equals("split")));
                assertThat(Loads.of(file, "a binary, b binary").rows())
                        .isEqualTo(IntStream.range(0, 1000)
                                .mapToObj(i -> hex(i) + "|" + hex(-i))
                                .toList());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void columnsStayInStepAcrossPagesAndNulls(WriterVersion version) throws IOException {
        for (boolean dictionary : List.of(false, true)) {
            Path file = parquet(
                    """
                    optional int64 a; optional binary s (STRING); repeated int32 r; optional boolean o; optional float f;
                    optional fixed_len_byte_array(5) n (DECIMAL(10,2)); optional int64 t (TIMESTAMP(MICROS,false));
                    optional binary none;""",
                    7000,
                    (row, i) -> {
                        if (i % 3 != 0) {
                            row.append("a", i * -7L).append("o", i % 2 == 0).append("t", i - 3500L);
                        }
                        if (i % 1000 < 900) {
                            row.append("s", "\\x" + hex(i < 3000 ? i % 4 : i).repeat(1 + i / 3000))
                                    .append("f", i % 9 / 4f)
                                    .append("n", Binary.fromConstantByteArray(Casts.fromLong(i % 50 - 25, 5)));
                        }
                        row.append("r", i);
                    },
                    writer -> writer.withWriterVersion(version)
                            .withDictionaryEncoding(dictionary)
                            .withDictionaryPageSize(1000)
                            .withPageSize(700)
                            .withRowGroupRowCountLimit(5000));
            assertThat(Loads.of(
                                    file,
                                    "t timestamp, r array<int>, a bigint, o boolean, s binary, f float, n decimal(10,2), none string")
                            .rows())
                    .isEqualTo(IntStream.range(0, 7000)
                            .mapToObj(i -> (i % 3 == 0
                                            ? "null|[%d]|null|null|".formatted(i)
                                            : "%s|[%d]|%d|%b|"
                                                    .formatted(
                                                            Instant.EPOCH.plusNanos((i - 3500L) * 1000),
                                                            i,
                                                            i * -7L,
                                                            i % 2 == 0))
                                    + (i % 1000 < 900
                                            ? hex(i < 3000 ? i % 4 : i).repeat(1 + i / 3000) + "|" + i % 9 / 4f + "|"
                                                    + BigDecimal.valueOf(i % 50 - 25, 2)
                                            : "null|null|null")
                                    + "|null")
                            .toList());
        }
    }

    @Test
    void aSmallPageThatStandsForManyBytesComesInSmallBatches() throws IOException {
        for (boolean dictionary : List.of(false, true)) {
            Path file = parquet(
                    "required binary b (STRING);",
                    100,
                    (row, i) -> row.append("b", "a".repeat(200_000)),
                    writer ->
                            writer.withWriterVersion(WriterVersion.PARQUET_2_0).withDictionaryEncoding(dictionary));
            Loads load = Loads.of(file, "b binary");
            assertThat(load.batches(load.plan(), Split.whole(SourceFile.local(file))))
                    .hasSize(34)
                    .allMatch(batch -> batch.size() <= 3);
        }
    }

    @Test
    void orcColumnsKeepTheirValuesAcrossBatchesAndStripes() throws IOException {
        Path file = folder.resolve("a.orc");
        TypeDescription schema = TypeDescription.fromString(
                "struct<i:int,few:string,many:string,n:decimal(10,2),d:double,t:timestamp,same:int>");
        List<String> expected = new ArrayList<>();
        try (Writer writer = OrcFile.createWriter(
                new org.apache.hadoop.fs.Path(file.toUri()),
                OrcFile.writerOptions(new Configuration()).setSchema(schema).useUTCTimestamp(true))) {
            for (int stripe = 0; stripe < 2; stripe++) {
                VectorizedRowBatch batch = schema.createRowBatch(5000);
                batch.reset();
                for (int row = 0; row < 5000; row++) {
                    int i = 5000 * stripe + row;
                    BigDecimal number = BigDecimal.valueOf(i - 4000, i % 3);
                    Instant time = Instant.ofEpochSecond(i * 1000L - 4_000_500, 1001L * i);
                    ((LongColumnVector) batch.cols[0]).vector[row] = -i;
                    ((BytesColumnVector) batch.cols[1])
                            .setVal(row, ("s" + stripe).repeat(i % 3).getBytes(UTF_8));
                    ((BytesColumnVector) batch.cols[2])
                            .setVal(row, "\\x%04x".formatted(i).getBytes(UTF_8));
                    ((DecimalColumnVector) batch.cols[3]).vector[row].set(HiveDecimal.create(number));
                    ((DoubleColumnVector) batch.cols[4]).vector[row] = i / 8.0;
                    ((TimestampColumnVector) batch.cols[5]).set(row, Timestamp.from(time));
                    ((LongColumnVector) batch.cols[6]).vector[row] = stripe;
                    for (int column = 0; column < 6; column++) {
                        batch.cols[column].noNulls = false;
                        batch.cols[column].isNull[row] = i % 7 == 0;
                    }
                    expected.add((i % 7 == 0
                                    ? "null|".repeat(6)
                                    : "%d|%s|%04x|%s|%s|%s|"
                                            .formatted(
                                                    -i,
                                                    ("s" + stripe).repeat(i % 3),
                                                    i,
                                                    number.setScale(2, RoundingMode.UNNECESSARY),
                                                    i / 8.0,
                                                    time))
                            + stripe);
                }
                batch.size = 5000;
                writer.addRowBatch(batch);
                writer.writeIntermediateFooter();
            }
        }
        assertThat(Loads.of(file, "i int, few string, many binary, n decimal(10,2), d double, t timestamp, same int")
                        .rows())
                .isEqualTo(expected);
    }

    @Test
    void eachStoredTypeHasItsRule() throws IOException {
        Path file = parquet(
                "required binary s (STRING); required int32 i (INTEGER(16,true)); required int32 u (INTEGER(32,false)); required double d; required float f; required int32 n (DECIMAL(5,2)); required int64 t (TIMESTAMP(MILLIS,true)); required boolean o;",
                1,
                (row, i) -> row.append("s", "\\xff")
                        .append("i", -2)
                        .append("u", -1)
                        .append("d", 1e15)
                        .append("f", 0.1f)
                        .append("n", 150)
                        .append("t", 1500L)
                        .append("o", true),
                writer -> writer);
        String texts = Stream.of("1e+15", "0.1", "1.50", "1970-01-01 00:00:01.5+00", "true")
                .map(text -> HexFormat.of().formatHex(text.getBytes(UTF_8)))
                .collect(joining("|"));
        assertThat(Loads.of(file, "S binary, i binary, u binary, d binary, f binary, n binary, t binary, o binary")
                        .rows())
                .containsExactly("ff|fffe|ffffffff|" + texts);
        assertThat(Loads.of(file, "u binary", "format", "uint256").rows())
                .containsExactly("%064x".formatted(0xffffffffL));
        Loads.of(file, "i binary", "format", "uint256").assertFails("\"-2\" is out of range");
        Loads.of(file, "n binary", "format", "uint256").assertFails("\"1.50\" is out of range");
        assertThat(Loads.of(file, "s string, i bigint, u bigint").rows()).containsExactly("\\xff|-2|4294967295");
        assertThatThrownBy(Loads.of(file, "s int")::rows).hasMessageContaining("stores string");
    }

    @Test
    void parquetSplitsAndTruncations() throws IOException {
        Path file = parquet(
                "required binary b;",
                256,
                (row, i) -> row.append("b", twoBytes(i)),
                writer -> writer.withRowGroupRowCountLimit(100).withCompressionCodec(CompressionCodecName.ZSTD));
        Loads load = Loads.of(file, "b binary");
        load.assertEverySplitGives(
                IntStream.range(0, 256).mapToObj(ColumnarFilesTest::hex).toList());
        load.assertEveryTruncationFails();
    }

    @Test
    void timesAndNumbersAreReadInEachStoredForm() throws IOException {
        Path file = parquet(
                """
                required int96 a; required int64 b (TIMESTAMP(NANOS,false)); required int64 c (TIMESTAMP(MICROS,true));
                required int32 d (DATE); required int32 e (TIME(MILLIS,true)); required int64 f (TIME(MICROS,true));
                required fixed_len_byte_array(2) g (DECIMAL(4,1)); required binary h (DECIMAL(30,2));
                required int64 i (INTEGER(64,false)); required fixed_len_byte_array(2) j (FLOAT16);
                required int32 k (INTEGER(8,true)); required int64 l (DECIMAL(18,3)); repeated int32 m;""",
                1,
                (row, i) -> row.append("a", new NanoTime(2_451_545, 1_500_000_001L))
                        .append("b", -1L)
                        .append("c", -1L)
                        .append("d", -1)
                        .append("e", 1500)
                        .append("f", 1500L)
                        .append("g", twoBytes(0xff))
                        .append("h", twoBytes(1))
                        .append("i", -1L)
                        .append("j", twoBytes(0))
                        .append("k", -3)
                        .append("l", -5L)
                        .append("m", 1)
                        .append("m", 2),
                writer -> writer);
        assertThat(Loads.of(file, "a timestamp_ltz, b timestamp, c timestamp_ltz, d date, e time, f time")
                        .rows())
                .containsExactly(
                        "2000-01-01T00:00:01.500000001Z|1969-12-31T23:59:59.999999999Z|1969-12-31T23:59:59.999999Z"
                                + "|1969-12-31|00:00:01.500|00:00:00.001500");
        assertThat(Loads.of(
                                file,
                                "g decimal(4,1), h decimal, i decimal(20,0), j float, k tinyint, l decimal(18,3), m array<bigint>")
                        .rows())
                .containsExactly("-16.4|3.48|18446744073709551615|256.0|-3|-0.005|[1, 2]");
        assertThat(Loads.of(
                                file,
                                "d timestamp, e string, g decimal(6,2), j double, k bigint, z int",
                                "missing-columns",
                                "null")
                        .rows())
                .containsExactly("1969-12-31T00:00:00Z|00:00:01.5|-16.40|256.0|-3|null");
        Loads.of(file, "i bigint").assertFails("row 1, column \"i\"", "out of range");
        Loads.of(file, "m binary").assertFails("stores array");
        Loads.of(file, "z int").assertFails("no column \"z\"", "missing-columns");
    }

    @Test
    void badValuesAreFoundInTheOrderOfRows() throws IOException {
        Path file = parquet(
                "required int32 id; required binary b (STRING);",
                5000,
                (row, i) -> row.append("id", i == 2500 || i == 4000 ? 40_000 + i : i)
                        .append("b", i == 2400 || i == 2500 ? "\\xzz" : "a"),
                writer -> writer.withRowGroupRowCountLimit(3000));
        Loads.of(file, "id smallint, b binary").assertFails("row 2401, column \"b\": invalid hexadecimal digit");
        Loads load = Loads.of(file, "id smallint, b binary", "rejects", folder + "/rejects");
        List<Integer> good = IntStream.range(0, 5000)
                .filter(i -> i != 2400 && i != 2500 && i != 4000)
                .boxed()
                .toList();
        assertThat(load.rows()).isEqualTo(good.stream().map(i -> i + "|61").toList());
        assertThat(load.positions()).isEqualTo(good.stream().map(i -> i + 1L).toList());
        assertThat(load.rejects())
                .extracting(record -> record.replaceAll(".*\"row\":(\\d+),\"column\":\"(\\w+).*x(\\w+)\"}", "$1 $2 $3"))
                .containsExactly("2401 b 5c787a7a", "2501 id 3432353030", "4001 id 3434303030");
    }

    @Test
    void theRuleForBytesHoldsInsideArrays() throws IOException {
        Path file = parquet(
                "repeated binary a (STRING); required binary s (STRING);",
                1,
                (row, i) -> row.append("a", "\\xff").append("s", "C:\\"),
                writer -> writer);
        assertThat(Loads.of(file, "a array<binary>").rows()).containsExactly("[ff]");
        assertThat(Loads.of(file, "a array<binary>", "column.a.format", "raw").rows())
                .containsExactly("[5c786666]");
        Loads.of(file, "s binary").assertFails("column.s.format 'raw'");
        assertThat(Loads.of(file, "s binary", "format", "raw").rows()).containsExactly("433a5c");
    }

    @Test
    void hivesNumberedColumnsMatchByPosition() throws IOException {
        Path file = parquet(
                "required int32 _col0; required binary _col1;",
                1,
                (row, i) -> row.append("_col0", 7).append("_col1", "a"),
                writer -> writer);
        assertThat(Loads.of(file, "id int, b binary").rows()).containsExactly("7|61");
        assertThat(Loads.of(file, "_col1 binary").rows()).containsExactly("61");
        Loads.of(file, "id int, b binary, more int").assertFails("no column \"more\"");
    }

    @Test
    void whatATypeCannotHoldIsABadValue() throws IOException {
        for (boolean statistics : List.of(true, false)) {
            Path file = parquet(
                    "required int32 d (DATE); repeated int64 t (TIMESTAMP(MICROS,true)); required int64 n (TIMESTAMP(NANOS,false)); required int64 e (TIME(MICROS,true)); optional int32 z (UNKNOWN);",
                    2,
                    (row, i) -> row.append("d", i * Integer.MAX_VALUE)
                            .append("t", i * -Long.MAX_VALUE)
                            .append("n", i * Long.MAX_VALUE)
                            .append("e", i * 86_400_000_000L),
                    writer -> writer.withStatisticsEnabled(statistics));
            for (String column : List.of("d date", "t array<timestamp_ltz>", "n timestamp")) {
                Loads.of(file, column).assertFails("row 2", "infinity");
            }
            assertThat(Loads.of(file, "d date", "rejects", folder + "/rejects").rows())
                    .containsExactly("1970-01-01");
            assertThat(Loads.of(file, "e string, z string").rows()).containsExactly("00:00:00|null", "24:00:00|null");
            Loads.of(file, "e time").assertFails("row 2", "declare a string");
            Loads.of(file, "z date!").assertFails("row 1", "NOT NULL");
        }
    }

    @Test
    void lz4IsReadWithoutHadoopsFramingToo() throws IOException {
        Path file = parquet(
                "required binary b;",
                1,
                (row, i) -> row.append("b", "a"),
                writer -> writer.withCompressionCodec(CompressionCodecName.LZ4_RAW));
        // In the footer the codec follows the column's name, and is 7 for LZ4_RAW and 5 for LZ4.
        String raw = Files.readString(file, ISO_8859_1);
        assertThat(raw).containsOnlyOnce("b\025\016");
        Files.writeString(file, raw.replace("b\025\016", "b\025\012"), ISO_8859_1);
        assertThat(Loads.of(file, "b binary").rows()).containsExactly("61");
    }

    @Test
    void aChangedByteFailsThePagesChecksum() throws IOException {
        Path file = parquet(
                "required binary b;",
                3,
                (row, i) -> row.append("b", List.of("a", "middle", "z").get(i)),
                writer -> writer.withDictionaryEncoding(false));
        Files.writeString(file, Files.readString(file, ISO_8859_1).replace("middle", "muddle"), ISO_8859_1);
        Loads.of(file, "b binary").assertFails("damaged", "CRC");
    }

    @Test
    void aPageIsBoundedByMaxRecordSize() throws IOException {
        Path file = parquet(
                "required binary b;",
                1,
                (row, i) -> row.append("b", Binary.fromConstantByteArray(new byte[65 << 20])),
                writer -> writer.withCompressionCodec(CompressionCodecName.ZSTD).withStatisticsEnabled(false));
        Loads.of(file, "b binary", "max-record-size", "1 MiB").assertFails("more than max-record-size");
    }

    @Test
    void aFileThatWasCompressedAsAWholeIsReadOnce() throws IOException {
        Path packed = folder.resolve("a.parquet.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(parquet("required binary b;", 1, (row, i) -> row.append("b", "a"), writer -> writer), out);
        }
        assertThat(Loads.of(packed, "b binary").rows(20)).containsExactly("61");
    }

    @Test
    void orcRowsNeedNamedColumns() throws IOException {
        Path file = folder.resolve("a.orc");
        OrcFile.createWriter(
                        new org.apache.hadoop.fs.Path(file.toUri()),
                        OrcFile.writerOptions(new Configuration()).setSchema(TypeDescription.createInt()))
                .close();
        Loads.of(file, "b binary").assertFails("have no named columns");
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "ZLIB", "SNAPPY", "LZO", "LZ4", "ZSTD"})
    void orcCodecsSplitsAndTruncations(CompressionKind codec) throws IOException {
        Path file = folder.resolve("a.orc");
        TypeDescription schema = TypeDescription.fromString("struct<b:binary,s:string>");
        try (Writer writer = OrcFile.createWriter(
                new org.apache.hadoop.fs.Path(file.toUri()),
                OrcFile.writerOptions(new Configuration())
                        .setSchema(schema)
                        .compress(codec)
                        .bufferSize(4096))) {
            VectorizedRowBatch batch = schema.createRowBatch(50);
            ((BytesColumnVector) batch.cols[0]).fill(twoBytes(0xff).getBytes());
            ((BytesColumnVector) batch.cols[1]).fill("\\x80".getBytes(UTF_8));
            batch.size = 50;
            writer.addRowBatch(batch);
        }
        Loads load = Loads.of(file, "b binary, s binary");
        load.assertEverySplitGives(Collections.nCopies(50, "ff5c|80"));
        load.assertEveryTruncationFails();
    }
}
