package io.bytea.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.ByteFilter;
import io.bytea.internal.file.plan.ByteFilter.Comparison;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Ordering;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcFile;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.OffsetIndex;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters on binary columns: they give the rows of a full scan, and read less. */
class ColumnarSkippingTest {
    private static final String COLUMNS = "k binary, n int, payload binary";
    private static final int ROWS = 4000;

    @TempDir
    Path folder;

    private final Random random = new Random(25);

    private byte[] noise(int size) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        return bytes;
    }

    private List<byte[]> hashes(int distinct) {
        List<byte[]> pool = Stream.generate(() -> noise(16)).limit(distinct).toList();
        return IntStream.range(0, ROWS).mapToObj(i -> pool.get(i % distinct)).toList();
    }

    private byte[] edgeKey() {
        byte[] key = new byte[random.nextInt(6)];
        for (int at = 0; at < key.length; at++) {
            key[at] = new byte[] {0, 0x7f, (byte) 0x80, (byte) 0xff}[random.nextInt(4)];
        }
        return key;
    }

    private static List<byte[]> sorted(List<byte[]> keys) {
        return keys.stream().sorted(Comparator.nullsFirst(Ordering::compare)).toList();
    }

    /** Four row groups, whose columns' pages end at different rows. */
    private Loads parquet(String key, List<byte[]> keys, UnaryOperator<ExampleParquetWriter.Builder> settings)
            throws IOException {
        Path file = folder.resolve("a.parquet");
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m {optional " + key + "; required int32 n; optional binary payload; repeated int32 many;}");
        try (ParquetWriter<Group> writer = settings.apply(ExampleParquetWriter.builder(new LocalOutputFile(file))
                        .withType(schema)
                        .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                        .withRowGroupRowCountLimit(ROWS / 4)
                        .withPageSize(1000)
                        .withMinRowCountForPageSizeCheck(7)
                        .withDictionaryEncoding(false))
                .build()) {
            for (int i = 0; i < keys.size(); i++) {
                Group row =
                        new SimpleGroup(schema).append("n", i).append("many", i).append("many", -i);
                if (i % 5 != 0) {
                    row.append("payload", Binary.fromConstantByteArray(noise(100)));
                }
                writer.write(keys.get(i) == null ? row : row.append("k", Binary.fromConstantByteArray(keys.get(i))));
            }
        }
        return Loads.of(file, COLUMNS);
    }

    private static ExampleParquetWriter.Builder withBloomFilter(ExampleParquetWriter.Builder writer) {
        return writer.withBloomFilterNDV("k", ROWS / 4).withBloomFilterFPP("k", 0.001);
    }

    /** Two stripes, of two row groups each. */
    private Loads orc(List<byte[]> keys, CompressionKind codec) throws IOException {
        Path file = folder.resolve("a.orc");
        TypeDescription schema = TypeDescription.fromString("struct<k:binary,n:int,payload:binary>");
        try (Writer writer = OrcFile.createWriter(
                new org.apache.hadoop.fs.Path(file.toString()),
                OrcFile.writerOptions(new Configuration())
                        .setSchema(schema)
                        .overwrite(true)
                        .compress(codec)
                        .bufferSize(4096)
                        .enforceBufferSize()
                        .rowIndexStride(ROWS / 4)
                        .bloomFilterColumns("k"))) {
            for (int i = 0; i < keys.size(); i++) {
                VectorizedRowBatch row = schema.createRowBatch(1);
                row.size = 1;
                row.cols[0].noNulls = false;
                row.cols[0].isNull[0] = keys.get(i) == null;
                byte[] key = Objects.requireNonNullElse(keys.get(i), new byte[0]);
                ((BytesColumnVector) row.cols[0]).setRef(0, key, 0, key.length);
                ((LongColumnVector) row.cols[1]).vector[0] = i;
                ((BytesColumnVector) row.cols[2]).setRef(0, noise(100), 0, 100);
                writer.addRowBatch(row);
                if (i == ROWS / 2 - 1) {
                    writer.writeIntermediateFooter();
                }
            }
        }
        return Loads.of(file, COLUMNS);
    }

    private static List<ByteFilter> where(Comparison comparison, byte[]... values) {
        return ByteFilter.comparing("k", comparison, Stream.of(values));
    }

    /** Each row comes with its position, which a checkpoint holds, and which must not depend on the filters. */
    private static List<String> read(Loads load, List<ByteFilter> filters, double from) throws IOException {
        SourceFile file = SourceFile.local(load.file());
        List<String> rows = new ArrayList<>();
        Split split = new Split(file, (long) (from * file.length()), file.length());
        for (Batch batch : load.batches(load.plan(filters.toArray(ByteFilter[]::new)), split)) {
            for (int row = 0; row < batch.size(); row++) {
                rows.add(Loads.show(batch, row) + "@" + batch.positions()[row]);
            }
        }
        return rows;
    }

    private record Condition(List<ByteFilter> filters, Predicate<byte[]> holds) {}

    private Condition condition(int depth) {
        byte[] a = edgeKey();
        byte[] b = edgeKey();
        int kind = random.nextInt(depth == 0 ? 3 : 5);
        if (kind >= 3) {
            Condition left = condition(depth - 1);
            Condition right = condition(depth - 1);
            return kind == 3
                    ? new Condition(
                            Stream.concat(left.filters.stream(), right.filters.stream())
                                    .toList(),
                            left.holds.and(right.holds))
                    : new Condition(ByteFilter.anyOf(List.of(left.filters, right.filters)), left.holds.or(right.holds));
        }
        return switch (kind) {
            case 0 -> new Condition(where(Comparison.EQUAL, a, b), k -> Arrays.equals(k, a) || Arrays.equals(k, b));
            case 1 -> new Condition(where(Comparison.AT_LEAST, a), k -> Ordering.compare(k, a) >= 0);
            default -> new Condition(where(Comparison.AT_MOST, a), k -> Ordering.compare(k, a) <= 0);
        };
    }

    private void assertFiltersGiveTheRowsOfAFullScan(Loads load) throws IOException {
        for (double from : new double[] {0, 0.4}) {
            List<String> all = read(load, List.of(), from);
            assertThat(all).isNotEmpty();
            for (int i = 0; i < 12; i++) {
                Condition condition = condition(i % 3);
                assertThat(read(load, condition.filters, from))
                        .isEqualTo(all.stream()
                                .filter(row -> !row.startsWith("null")
                                        && condition.holds.test(HexFormat.of().parseHex(row, 0, row.indexOf('|'))))
                                .toList());
            }
        }
    }

    private List<byte[]> edgeKeys() {
        return Stream.generate(() -> random.nextInt(8) == 0 ? null : edgeKey())
                .limit(ROWS)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bloom", "dictionary", "truncated", "second version", "repeated", "signed", "text"})
    void parquetGivesTheRowsOfAFullScan(String kind) throws IOException {
        for (List<byte[]> keys : List.of(edgeKeys(), sorted(edgeKeys()))) {
            Loads load = switch (kind) {
                case "bloom" -> parquet("binary k", keys, ColumnarSkippingTest::withBloomFilter);
                case "dictionary" -> parquet("binary k", keys, writer -> writer.withDictionaryEncoding(true));
                case "truncated" ->
                    parquet(
                            "binary k",
                            keys,
                            writer -> withBloomFilter(writer)
                                    .withStatisticsTruncateLength(1)
                                    .withColumnIndexTruncateLength(2));
                case "second version" ->
                    parquet("binary k", keys, writer -> writer.withWriterVersion(WriterVersion.PARQUET_2_0));
                case "repeated" ->
                    Loads.of(parquet("binary k", keys, writer -> writer).file(), COLUMNS + ", many array<int>");
                case "signed" -> withSignedBounds(parquet("binary k", keys, writer -> writer), keys);
                default -> parquet("binary k (STRING)", asText(keys), writer -> writer.withDictionaryEncoding(true));
            };
            assertFiltersGiveTheRowsOfAFullScan(load);
        }
    }

    @Test
    void orcGivesTheRowsOfAFullScan() throws IOException {
        assertFiltersGiveTheRowsOfAFullScan(orc(edgeKeys(), CompressionKind.NONE));
        assertFiltersGiveTheRowsOfAFullScan(orc(sorted(edgeKeys()), CompressionKind.ZLIB));
    }

    /** In upper case in every other row, so that neither the texts' order nor their equality is the bytes'. */
    private static List<byte[]> asText(List<byte[]> keys) {
        return IntStream.range(0, keys.size())
                .mapToObj(i -> keys.get(i) == null
                        ? null
                        : Text.of("\\x"
                                        + (i % 2 == 0
                                                        ? HexFormat.of()
                                                        : HexFormat.of().withUpperCase())
                                                .formatHex(keys.get(i)))
                                .array())
                .toList();
    }

    private static FileMetaData footer(byte[] file) throws IOException {
        return Util.readFileMetaData(new ByteArrayInputStream(file, footerStart(file), file.length));
    }

    private static int footerStart(byte[] file) {
        return file.length
                - 8
                - ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
    }

    /** As old writers left a file: bounds in the order of signed bytes, and no page index. */
    private static Loads withSignedBounds(Loads load, List<byte[]> keys) throws IOException {
        byte[] file = Files.readAllBytes(load.file());
        FileMetaData footer = footer(file);
        footer.unsetColumn_orders();
        for (int group = 0; group < 4; group++) {
            List<byte[]> signed = keys.subList(group * ROWS / 4, (group + 1) * ROWS / 4).stream()
                    .filter(Objects::nonNull)
                    .sorted(Arrays::compare)
                    .toList();
            ColumnChunk chunk = footer.getRow_groups().get(group).getColumns().get(0);
            chunk.getMeta_data()
                    .setStatistics(new Statistics().setMin(signed.get(0)).setMax(signed.get(signed.size() - 1)));
            chunk.unsetColumn_index_offset();
            chunk.unsetOffset_index_offset();
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, footerStart(file));
        Util.writeFileMetaData(footer, out);
        out.write(Casts.fromLong(Integer.reverseBytes(out.size() - footerStart(file)), 4));
        out.write(file, file.length - 4, 4);
        Files.write(load.file(), out.toByteArray());
        return load;
    }

    /** Returns the part of the file that a look-up reads. */
    private static double partRead(Loads load, byte[] key, int hits) throws IOException {
        long before = OpenFile.totalBytesRead();
        assertThat(read(load, where(Comparison.EQUAL, key), 0)).hasSize(hits);
        return (double) (OpenFile.totalBytesRead() - before) / Files.size(load.file());
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary k", "fixed_len_byte_array(16) k", "fixed_len_byte_array(16) k (UUID)"})
    void eachKindOfParquetIndexSavesReading(String key) throws IOException {
        List<byte[]> keys = hashes(ROWS);
        byte[] wanted = keys.get(2222);
        double keyColumn = partRead(parquet(key, keys, writer -> writer), wanted, 1);
        assertThat(keyColumn).as("other columns are read only for a hit").isLessThan(0.3);
        assertThat(partRead(parquet(key, keys, ColumnarSkippingTest::withBloomFilter), wanted, 1))
                .as("bloom filters")
                .isLessThan(keyColumn * 0.7);
        assertThat(partRead(parquet(key, sorted(keys), writer -> writer), wanted, 1))
                .as("bounds of row groups and of pages")
                .isLessThan(keyColumn / 4);
    }

    @Test
    void aDictionaryWithoutTheKeySkipsItsPages() throws IOException {
        List<byte[]> keys = hashes(10);
        Loads load = parquet("binary k (STRING)", asText(keys), writer -> writer.withDictionaryEncoding("k", true));
        damage(load, (file, chunk) -> file[(int) chunk.getMeta_data().getData_page_offset()] = -1);
        assertThat(read(load, where(Comparison.EQUAL, noise(16)), 0)).isEmpty();
        assertThatThrownBy(() -> read(load, where(Comparison.EQUAL, keys.get(0)), 0))
                .isInstanceOf(ByteaException.class);
        damage(load, (file, chunk) -> file[(int) chunk.getMeta_data().getData_page_offset() - 1] ^= 1);
        assertThatThrownBy(() -> read(load, where(Comparison.EQUAL, noise(16)), 0))
                .hasMessageContaining("a dictionary does not match its checksum");
    }

    @Test
    void orcsBloomFiltersSkipStripesAndRowGroups() throws IOException {
        List<byte[]> keys = hashes(ROWS);
        Loads load = orc(keys, CompressionKind.ZLIB);
        assertThat(partRead(load, keys.get(3333), 1)).isLessThan(0.4);
        assertThat(partRead(load, noise(16), 0)).isLessThan(0.1);
    }

    @Test
    void onlyARowThatMayPassCanBeBad() throws IOException {
        List<byte[]> keys = hashes(ROWS);
        Path file = parquet("binary k (STRING)", asText(keys), writer -> writer).file();
        Loads narrow = Loads.of(file, "k binary, n tinyint");
        assertThat(read(narrow, where(Comparison.EQUAL, keys.get(7)), 0))
                .singleElement()
                .asString()
                .endsWith("|7@8");
        assertThatThrownBy(() -> read(narrow, where(Comparison.EQUAL, keys.get(7), keys.get(300)), 0))
                .hasMessageContaining("row 301, column \"n\"");
        Loads listing = Loads.of(file, "k binary, n tinyint", "rejects", folder + "/rejects");
        read(listing, where(Comparison.EQUAL, keys.get(7)), 0);
        assertThat(listing.rejects()).hasSize(ROWS - 128);

        List<byte[]> texts = new ArrayList<>(asText(keys));
        texts.set(3000, Text.of("\\xzz").array());
        Loads badKey = parquet("binary k (STRING)", texts, writer -> writer);
        assertThatThrownBy(() -> read(badKey, where(Comparison.EQUAL, keys.get(7)), 0))
                .hasMessageContaining("row 3001, column \"k\"");
    }

    private static void damage(Loads load, BiConsumer<byte[], ColumnChunk> change) throws IOException {
        byte[] file = Files.readAllBytes(load.file());
        footer(file)
                .getRow_groups()
                .forEach(group -> change.accept(file, group.getColumns().get(0)));
        Files.write(load.file(), file);
    }

    /** Overwrites the range, or parts of it, in turn with zeros and ones. */
    private static void assertDamageHidesNoRow(Loads load, List<byte[]> keys, int from, int to) throws IOException {
        byte[] whole = Files.readAllBytes(load.file());
        List<List<ByteFilter>> lookUps = IntStream.range(0, 8)
                .mapToObj(i -> where(Comparison.EQUAL, keys.get(i * ROWS / 32)))
                .toList();
        List<List<String>> expected = new ArrayList<>();
        for (List<ByteFilter> lookUp : lookUps) {
            expected.add(read(load, lookUp, 0));
        }
        for (byte filling : new byte[] {0, -1}) {
            for (int[] range : new int[][] {{from, to}, {from + 24, to}, {(from + to) / 2, to - 8}}) {
                byte[] file = whole.clone();
                Arrays.fill(file, range[0], range[1], filling);
                Files.write(load.file(), file);
                for (int i = 0; i < lookUps.size(); i++) {
                    try {
                        assertThat(read(load, lookUps.get(i), 0)).hasSize(1).isEqualTo(expected.get(i));
                    } catch (ByteaException refused) {
                        assertThat(refused).hasMessageContaining(load.file().toString());
                    }
                }
            }
        }
        Files.write(load.file(), whole);
    }

    @Test
    void aDamagedBloomFilterOrIndexHidesNoRow() throws IOException {
        List<byte[]> keys = sorted(hashes(ROWS));
        Loads load = parquet("binary k", keys, ColumnarSkippingTest::withBloomFilter);
        ColumnChunk chunk = footer(Files.readAllBytes(load.file()))
                .getRow_groups()
                .get(0)
                .getColumns()
                .get(0);
        int bloom = (int) chunk.getMeta_data().getBloom_filter_offset();
        int bounds = (int) chunk.getColumn_index_offset();
        int offsets = (int) chunk.getOffset_index_offset();
        assertDamageHidesNoRow(load, keys, bloom, bloom + chunk.getMeta_data().getBloom_filter_length());
        assertDamageHidesNoRow(load, keys, bounds, bounds + chunk.getColumn_index_length());
        assertDamageHidesNoRow(load, keys, offsets, offsets + chunk.getOffset_index_length());

        Loads orc = orc(keys, CompressionKind.NONE);
        StripeInformation stripe;
        try (var reader = OrcFile.createReader(
                new org.apache.hadoop.fs.Path(orc.file().toString()), OrcFile.readerOptions(new Configuration()))) {
            stripe = reader.getStripes().get(0);
        }
        // This lies inside the bits of the first row group's filter.
        int inside = (int) stripe.getOffset() + 200;
        assertDamageHidesNoRow(orc, keys, inside, inside + 900);
    }

    @Test
    void wrongRowNumbersInAPageIndexAreAnError() throws IOException {
        List<byte[]> keys = sorted(hashes(ROWS));
        Loads load = parquet("binary k", keys, writer -> writer);
        byte[] file = Files.readAllBytes(load.file());
        int at = (int) footer(file).getRow_groups().get(0).getColumns().get(0).getOffset_index_offset();
        OffsetIndex index = Util.readOffsetIndex(new ByteArrayInputStream(file, at, file.length));
        long first = index.getPage_locations().get(5).getFirst_row_index();
        index.getPage_locations().get(5).setFirst_row_index(first + 1);
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        Util.writeOffsetIndex(index, changed);
        System.arraycopy(changed.toByteArray(), 0, file, at, changed.size());
        Files.write(load.file(), file);
        assertThatThrownBy(() -> read(load, where(Comparison.EQUAL, keys.get((int) first + 3)), 0))
                .hasMessageContaining("as many rows as the page index says");
    }
}
