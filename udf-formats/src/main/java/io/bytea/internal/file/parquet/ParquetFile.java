package io.bytea.internal.file.parquet;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.columnar.ColumnarFile;
import io.bytea.internal.file.columnar.FieldFilter;
import io.bytea.internal.file.columnar.Infinities;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SharedStream;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.filter2.columnindex.RowRanges;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file, read by parquet-java one row group at a time. */
public final class ParquetFile implements ColumnarFile {
    private final OpenFile file;
    private final ParquetFileReader reader;
    private final ParquetCodecs codecs;
    private final MessageType schema;
    private final ZoneId sessionZone;
    private MessageType requested;
    private List<LegacyCalendar> calendars = List.of();
    private @Nullable Split split;
    private @Nullable RowSearch search;
    private @Nullable RowGroup current;
    private int mostRows;
    private int nextGroup;
    private long endOfGroup;
    private long rowNumber;
    private long skippedRows;

    public ParquetFile(OpenFile file, int maxPageSize, ZoneId sessionZone) throws IOException {
        this.sessionZone = sessionZone;
        this.file = file;
        codecs = new ParquetCodecs(maxPageSize);
        reader = ParquetFileReader.open(
                new Input(file),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(codecs)
                        .usePageChecksumVerification(true)
                        .build());
        schema = reader.getFileMetaData().getSchema();
        requested = schema;
    }

    @Override
    public List<Field> fields() {
        return schema.getFields().stream()
                .map(field -> new Field(field.getName(), ParquetTypes.of(field).type()))
                .toList();
    }

    @Override
    public UnaryOperator<Instant> readAsInstants(int field) {
        // Flink stores both of its types of timestamp alike, so the declared one is taken for the written one.
        return FlinkTimestamps.areIn(schema) ? UnaryOperator.identity() : ColumnarFile.inZone(sessionZone);
    }

    @Override
    public boolean isCommonType(int field) {
        return ParquetTypes.isCommon(schema.getType(field))
                && !FlinkTimestamps.areShifted(schema, schema.getType(field))
                // Spark's reader knows only one of the two kinds of LZ4 that go by this name.
                && chunks().noneMatch(chunk -> chunk.getCodec() == CompressionCodecName.LZ4);
    }

    @Override
    public boolean mayHoldInfinity(int field) {
        return ParquetTypes.of(schema.getType(field)).type().holds(ParquetFile::isDated)
                && chunks().filter(chunk -> chunk.getPath().toArray()[0].equals(schema.getFieldName(field)))
                        .anyMatch(ParquetFile::mayHoldInfinity);
    }

    private Stream<ColumnChunkMetaData> chunks() {
        return reader.getRowGroups().stream().flatMap(group -> group.getColumns().stream());
    }

    private static boolean isDated(SqlType type) {
        return type.is(Kind.DATE) || type.isTimestamp();
    }

    /** INT96 has no statistics, and no writer has a value for infinity in it. */
    private static boolean mayHoldInfinity(ColumnChunkMetaData chunk) {
        ParquetTypes stored = ParquetTypes.ofPrimitive(chunk.getPrimitiveType());
        if (!isDated(stored.type()) || chunk.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
            return false;
        }
        Statistics<?> statistics = chunk.getStatistics();
        if (statistics == null || !statistics.hasNonNullValue()) {
            return statistics == null || statistics.getNumNulls() != chunk.getValueCount();
        }
        return Infinities.isIn(stored.value().apply(statistics.genericGetMin()))
                || Infinities.isIn(stored.value().apply(statistics.genericGetMax()));
    }

    @Override
    public @Nullable String sparksSchema() {
        return reader.getFileMetaData().getKeyValueMetaData().get("org.apache.spark.sql.parquet.row.metadata");
    }

    @Override
    public void start(int[] fields, Split part, List<FieldFilter> filters, int batchRows) throws IOException {
        RowCounts.check(reader.getFooter(), file);
        mostRows = batchRows;
        requested = new MessageType(
                schema.getName(), IntStream.of(fields).mapToObj(schema::getType).toList());
        calendars = requested.getFields().stream()
                .map(field -> LegacyCalendar.of(reader.getFileMetaData().getKeyValueMetaData(), field, sessionZone))
                .toList();
        split = part;
        search = new RowSearch(file, reader, codecs, requested, filters);
    }

    @Override
    public @Nullable Rows next() throws IOException {
        while (current == null || !current.hasNext()) {
            // The last group's pages go before the next are read.
            current = null;
            skipTo(endOfGroup);
            if (nextGroup == reader.getRowGroups().size()) {
                return null;
            }
            enter(nextGroup++);
        }
        long groupStart = endOfGroup - reader.getRowGroups().get(nextGroup - 1).getRowCount();
        Rows rows = current.read(mostRows);
        skipTo(groupStart + current.rowsPassed() - rows.size());
        for (int i = 0; i < calendars.size(); i++) {
            calendars.get(i).rebase(rows.fields()[i], rows.size());
            if (FlinkTimestamps.areShifted(schema, requested.getType(i))) {
                FlinkTimestamps.shiftBack(rows.fields()[i], rows.size());
            }
        }
        rowNumber += rows.size();
        return rows;
    }

    private void skipTo(long row) {
        skippedRows += row - rowNumber;
        rowNumber = row;
    }

    private void enter(int index) throws IOException {
        BlockMetaData group = reader.getRowGroups().get(index);
        for (ColumnChunkMetaData chunk : group.getColumns()) {
            if (group.getRowCount() < 0
                    || chunk.getStartingPos() < 0
                    || chunk.getTotalSize() < 0
                    || chunk.getTotalSize() > file.length() - chunk.getStartingPos()) {
                throw new IOException("a column chunk lies outside the file");
            }
        }
        // The middle decides, as in Spark's own reader, which may be reading the file's other splits.
        boolean isInSplit = group.getRowCount() > 0
                && requireNonNull(split).contains(group.getStartingPos() + group.getCompressedSize() / 2);
        endOfGroup += group.getRowCount();
        if (!isInSplit) {
            rowNumber = endOfGroup;
            return;
        }
        // The library reads the page indexes of the columns that are requested when it is first asked.
        reader.setRequestedSchema(requested);
        RowRanges rows = requireNonNull(search).rowsOf(index);
        current = rows.rowCount() == 0 ? null : new RowGroup(reader, index, requested, rows);
    }

    @Override
    public int widthOf(int field) {
        Type type = schema.getType(field);
        return type.isPrimitive()
                        && type.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
                ? type.asPrimitiveType().getTypeLength()
                : 0;
    }

    @Override
    public boolean boundsSkipRows(FieldFilter filter) {
        return reader.getRowGroups().stream()
                .flatMap(group -> requireNonNull(search).on(group).stream())
                .anyMatch(chunk -> chunk.filter() == filter && chunk.boundsExclude());
    }

    @Override
    public long rowNumber() {
        return rowNumber;
    }

    @Override
    public long skippedRows() {
        return skippedRows;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private record Input(OpenFile file) implements InputFile {
        @Override
        public long getLength() {
            return file.length();
        }

        @Override
        public SeekableInputStream newStream() throws IOException {
            SharedStream.Cursor stream = file.from(0);
            return new DelegatingSeekableInputStream(stream) {
                @Override
                public long getPos() {
                    return stream.position();
                }

                @Override
                public void seek(long position) throws IOException {
                    stream.seek(position);
                }
            };
        }

        @Override
        public String toString() {
            return "it";
        }
    }
}
