package io.bytea.internal.file.orc;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.orc.OrcProto;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.PositionProvider;
import org.apache.orc.impl.RecordReaderImpl;
import org.apache.orc.impl.StreamName;
import org.apache.orc.impl.reader.StripePlanner;
import org.apache.orc.impl.reader.tree.BatchReader;
import org.apache.orc.impl.reader.tree.TypeReader;
import org.apache.orc.storage.common.io.DiskRangeList;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.jspecify.annotations.Nullable;

/** One pass of the library over some columns. Its reader of integers spins for a minute where a stream ends too soon, so here that fails. */
final class OrcScan implements Closeable {
    final VectorizedRowBatch batch;
    private final RecordReader records;
    private final Set<Long> stripeStarts = new HashSet<>();

    OrcScan(Reader reader, Reader.Options options, int batchRows) throws IOException {
        FastCodec.offer(reader.getCompressionKind());
        records = reader.rows(options);
        batch = reader.getSchema().createRowBatch(TypeDescription.RowBatchVersion.USE_DECIMAL64, batchRows);
        long row = 0;
        for (StripeInformation stripe : reader.getStripes()) {
            if (stripe.getOffset() >= options.getOffset() && stripe.getOffset() < options.getMaxOffset()) {
                stripeStarts.add(row);
            }
            row += stripe.getNumberOfRows();
        }
    }

    /** Returns the number in the file of the batch's last row, or -1 at the end. */
    long next() throws IOException {
        long rowsBefore = records.getRowNumber();
        // The library has opened the stripe's streams by now, and read none of them.
        if (stripeStarts.remove(rowsBefore)) {
            field("reader", BatchReader.class)
                    .startStripe(new StrictStreams(field("planner", StripePlanner.class)), TypeReader.ReadPhase.ALL);
        }
        return records.nextBatch(batch) ? rowsBefore + batch.size : -1;
    }

    /** The library is bundled, so its fields are known. */
    private <T> T field(String name, Class<T> type) {
        try {
            Field field = RecordReaderImpl.class.getDeclaredField(name);
            field.setAccessible(true);
            return type.cast(field.get(records));
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(name, changed);
        }
    }

    @Override
    public void close() throws IOException {
        records.close();
    }

    /** Has all that a column's reader asks of a stripe. */
    private static final class StrictStreams extends StripePlanner {
        private final StripePlanner stripe;

        StrictStreams(StripePlanner stripe) {
            super(stripe);
            this.stripe = stripe;
        }

        @Override
        public String getWriterTimezone() {
            return stripe.getWriterTimezone();
        }

        @Override
        public OrcProto.ColumnEncoding getEncoding(int column) {
            return stripe.getEncoding(column);
        }

        @Override
        public @Nullable InStream getStream(StreamName name) throws IOException {
            InStream stream = stripe.getStream(name);
            // A dictionary is read until its stream ends.
            return stream == null || name.getKind() == OrcProto.Stream.Kind.DICTIONARY_DATA
                    ? stream
                    : new StrictStream(stream);
        }
    }

    private static final class StrictStream extends InStream {
        private final InStream stream;

        StrictStream(InStream stream) {
            super(stream, 0, 0);
            this.stream = stream;
        }

        @Override
        public int read() throws IOException {
            return stream.read();
        }

        @Override
        public int read(byte[] buffer, int from, int count) throws IOException {
            int size = count == 0 ? 0 : stream.read(buffer, from, count);
            if (size < 0) {
                throw new EOFException("a column ends before its last value");
            }
            return size;
        }

        @Override
        public int available() throws IOException {
            return stream.available();
        }

        @Override
        public void seek(PositionProvider index) throws IOException {
            stream.seek(index);
        }

        @Override
        public void changeIv(Consumer<byte[]> modifier) {
            stream.changeIv(modifier);
        }

        @Override
        protected void setCurrent(DiskRangeList range, boolean isJump) {
            throw new UnsupportedOperationException("the inner stream has the ranges");
        }

        @Override
        public void close() {
            stream.close();
        }
    }
}
