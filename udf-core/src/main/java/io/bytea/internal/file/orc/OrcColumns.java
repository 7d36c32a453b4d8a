package io.bytea.internal.file.orc;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.columnar.ColumnarFile;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.ByteFilter;
import io.bytea.internal.file.plan.ValueType.Field;
import java.io.EOFException;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.EncryptionVariant;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.TypeDescription;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.jspecify.annotations.Nullable;

/** An ORC file, read by the ORC library a batch at a time. ORC keeps no least or greatest binary value to filter by. */
public final class OrcColumns implements ColumnarFile {
    private static final long BATCH_BYTES = 4 << 20;

    private final Reader reader;
    private final TypeDescription schema;
    private final long length;
    private int[] fields = new int[0];
    private @Nullable RecordReader records;
    private VectorizedRowBatch batch = new VectorizedRowBatch(0, 0);
    private long rowNumber;

    public OrcColumns(OpenFile file) throws IOException {
        length = file.length();
        // The library takes an empty file, or the magic alone, for a table without columns.
        if (length <= OrcFile.MAGIC.length()) {
            throw new EOFException("it has no ORC footer");
        }
        OrcFile.ReaderOptions options = OrcFile.readerOptions(new Configuration(false))
                .filesystem(new OneFileSystem(file))
                .maxLength(length)
                .useUTCTimestamp(true)
                .convertToProlepticGregorian(true);
        reader = OrcFile.createReader(OneFileSystem.PATH, options);
        schema = reader.getSchema();
        if (schema.getCategory() != TypeDescription.Category.STRUCT) {
            reader.close();
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "the file's rows are of type " + schema.getCategory().getName() + ", and have no named columns");
        }
    }

    @Override
    public List<Field> fields() {
        return OrcValues.typeOf(schema).fields();
    }

    @Override
    public ZoneId wallClockZone() {
        return ZoneId.systemDefault();
    }

    @Override
    public boolean isCommonType(int field) {
        return OrcValues.isCommon(schema.getChildren().get(field));
    }

    @Override
    public void start(int[] selected, Split split, List<ByteFilter> filters, int mostRows) throws IOException {
        if (reader.getStripes().stream()
                .anyMatch(stripe -> stripe.getOffset() < 0
                        || stripe.getLength() < 0
                        || stripe.getLength() > length - stripe.getOffset())) {
            throw new IOException("a stripe lies outside the file");
        }
        fields = selected;
        boolean[] included = new boolean[schema.getMaximumId() + 1];
        included[0] = true;
        for (int field : fields) {
            Arrays.fill(
                    included,
                    schema.getChildren().get(field).getId(),
                    schema.getChildren().get(field).getMaximumId() + 1,
                    true);
        }
        // Without the key, the library would give the masked values, which are NULLs by default.
        for (EncryptionVariant encrypted : reader.getEncryptionVariants()) {
            if (included[encrypted.getRoot().getId()]) {
                throw SqlState.FEATURE_NOT_SUPPORTED.error("column "
                        + Excerpt.of(encrypted.getRoot().getFullFieldName())
                        + " is encrypted; leave it out, or read the file with the engine's own ORC format");
            }
        }
        FastCodec.offer(reader.getCompressionKind());
        records = reader.rows(reader.options().include(included).range(split.start(), split.end() - split.start()));
        long rowSize = reader.getRawDataSize() / Math.max(1, reader.getNumberOfRows());
        batch = schema.createRowBatch(TypeDescription.RowBatchVersion.USE_DECIMAL64, (int)
                Math.max(1, Math.min(mostRows, BATCH_BYTES / Math.max(1, rowSize))));
    }

    @Override
    public @Nullable Rows next() throws IOException {
        long rowsBefore = requireNonNull(records).getRowNumber();
        if (!records.nextBatch(batch)) {
            return null;
        }
        rowNumber = rowsBefore + batch.size;
        ColumnBuilder[] columns = new ColumnBuilder[fields.length];
        Arrays.setAll(
                columns,
                i -> OrcVectors.column(schema.getChildren().get(fields[i]), batch.cols[fields[i]], batch.size));
        return new Rows(columns, batch.size);
    }

    @Override
    public long rowNumber() {
        return rowNumber;
    }

    @Override
    public long skippedRows() {
        return 0;
    }

    @Override
    public void close() throws IOException {
        try (reader) {
            if (records != null) {
                records.close();
            }
        }
    }
}
