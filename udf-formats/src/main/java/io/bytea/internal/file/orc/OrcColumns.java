package io.bytea.internal.file.orc;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.columnar.ColumnarFile;
import io.bytea.internal.file.columnar.FieldFilter;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.type.SqlType.Field;
import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TimeZone;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.EncryptionVariant;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.jspecify.annotations.Nullable;

/** An ORC file, read by the ORC library a batch at a time. ORC keeps no bounds of binary values, so only bloom filters skip rows. */
public final class OrcColumns implements ColumnarFile {
    private static final long BATCH_BYTES = 4 << 20;

    /** Before it, the offsets that the library uses are not those of {@code java.time}. */
    private static final Instant YEAR_1900 = Instant.parse("1900-01-01T00:00:00Z");

    private final Reader reader;
    private final TypeDescription schema;
    private final long length;
    private int[] fields = new int[0];
    private final OpenFile file;
    private final ZoneId sessionZone;

    /** The fields whose timestamps are read in the JVM's zone. The library has one zone for all that a pass reads. */
    private final BitSet instants = new BitSet();

    private @Nullable OrcScan usual;
    private @Nullable OrcScan ofInstants;
    private long rowNumber;
    private long skippedRows;

    public OrcColumns(OpenFile file, ZoneId sessionZone) throws IOException {
        this.file = file;
        this.sessionZone = sessionZone;
        length = file.length();
        // The library takes an empty file, or the magic alone, for a table without columns.
        if (length <= OrcFile.MAGIC.length()) {
            throw new EOFException("it has no ORC footer");
        }
        reader = OrcFile.createReader(OneFileSystem.PATH, options().useUTCTimestamp(true));
        schema = reader.getSchema();
        if (schema.getCategory() != TypeDescription.Category.STRUCT) {
            reader.close();
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "the file's rows are of type " + schema.getCategory().getName() + ", and have no named columns");
        }
    }

    private OrcFile.ReaderOptions options() {
        return OrcFile.readerOptions(new Configuration(false))
                .filesystem(new OneFileSystem(file))
                .maxLength(length)
                .convertToProlepticGregorian(true);
    }

    @Override
    public List<Field> fields() {
        return OrcValues.typeOf(schema).fields();
    }

    @Override
    public UnaryOperator<Instant> readAsInstants(int field) {
        if (reader.getFileTail().getFooter().getWriter() != OrcFile.WriterImplementation.ORC_JAVA.getId()) {
            return ColumnarFile.inZone(sessionZone);
        }
        // Programs in Java store an instant as its time in their JVM's zone, and as the instant, which tells a repeated
        // hour apart.
        UnaryOperator<Instant> byClock = ColumnarFile.inZone(ZoneId.systemDefault());
        if (ZoneId.systemDefault().getRules().isFixedOffset()) {
            return byClock;
        }
        instants.set(field);
        TimeZone zone = TimeZone.getDefault();
        return time -> time.isBefore(YEAR_1900)
                ? byClock.apply(time.plusMillis(zone.getOffset(1000 * time.getEpochSecond())))
                : time;
    }

    @Override
    public boolean isCommonType(int field) {
        return OrcValues.isCommon(schema.getChildren().get(field));
    }

    @Override
    public void start(int[] selected, Split split, List<FieldFilter> filters, int mostRows) throws IOException {
        if (reader.getStripes().stream()
                .anyMatch(stripe -> stripe.getOffset() < 0
                        || stripe.getLength() < 0
                        || stripe.getLength() > length - stripe.getOffset())) {
            throw new IOException("a stripe lies outside the file");
        }
        fields = selected;
        boolean[] included = included(field -> true);
        // Without the key, the library would give the masked values, which are NULLs by default.
        for (EncryptionVariant encrypted : reader.getEncryptionVariants()) {
            if (included[encrypted.getRoot().getId()]) {
                throw SqlState.FEATURE_NOT_SUPPORTED.error("column "
                        + Excerpt.of(encrypted.getRoot().getFullFieldName())
                        + " is encrypted; leave it out, or read the file with the engine's own ORC format");
            }
        }
        long rowSize = reader.getRawDataSize() / Math.max(1, reader.getNumberOfRows());
        int batchRows = (int) Math.max(1, Math.min(mostRows, BATCH_BYTES / Math.max(1, rowSize)));
        Reader.Options range = reader.options().range(split.start(), split.end() - split.start());
        rowNumber = reader.getStripes().stream()
                .filter(stripe -> stripe.getOffset() < split.start())
                .mapToLong(StripeInformation::getNumberOfRows)
                .sum();
        OrcBloomFilters blooms = OrcBloomFilters.of(reader, filters);
        usual = new OrcScan(reader, range.clone().include(included(field -> !instants.get(field))), batchRows, blooms);
        if (!instants.isEmpty()) {
            try (Reader local = OrcFile.createReader(OneFileSystem.PATH, options())) {
                // Both passes must skip the same rows.
                range.include(included(field -> instants.get(field) || blooms.concern(field)));
                ofInstants = new OrcScan(local, range, batchRows, blooms);
            }
        }
    }

    private boolean[] included(IntPredicate isWanted) {
        boolean[] included = new boolean[schema.getMaximumId() + 1];
        included[0] = true;
        IntStream.of(fields)
                .filter(isWanted)
                .mapToObj(schema.getChildren()::get)
                .forEach(type -> Arrays.fill(included, type.getId(), type.getMaximumId() + 1, true));
        return included;
    }

    @Override
    public @Nullable Rows next() throws IOException {
        long last = requireNonNull(usual).next();
        if (ofInstants != null && ofInstants.next() != last) {
            throw new IOException("the columns differ in their numbers of rows");
        }
        if (last < 0) {
            return null;
        }
        skippedRows += last - usual.batch.size - rowNumber;
        rowNumber = last;
        ColumnBuilder[] columns = new ColumnBuilder[fields.length];
        for (int i = 0; i < columns.length; i++) {
            VectorizedRowBatch batch = requireNonNull(instants.get(fields[i]) ? ofInstants : usual).batch;
            columns[i] = OrcVectors.column(schema.getChildren().get(fields[i]), batch.cols[fields[i]], batch.size);
        }
        return new Rows(columns, usual.batch.size);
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
        try (reader;
                OrcScan ignored = usual) {
            if (ofInstants != null) {
                ofInstants.close();
            }
        }
    }
}
