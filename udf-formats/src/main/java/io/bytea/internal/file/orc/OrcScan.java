package io.bytea.internal.file.orc;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Consumer;
import org.apache.orc.OrcProto;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.OrcIndex;
import org.apache.orc.impl.PositionProvider;
import org.apache.orc.impl.ReaderImpl;
import org.apache.orc.impl.RecordReaderImpl;
import org.apache.orc.impl.StreamName;
import org.apache.orc.impl.reader.StripePlanner;
import org.apache.orc.storage.common.io.DiskRangeList;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.jspecify.annotations.Nullable;

/** One pass of the library over some columns. Its reader of integers spins for a minute where a stream ends too soon, so here that fails. */
final class OrcScan implements Closeable {
    final VectorizedRowBatch batch;
    private final RecordReader records;

    OrcScan(Reader reader, Reader.Options options, int batchRows, OrcBloomFilters blooms) throws IOException {
        FastCodec.offer(reader.getCompressionKind());
        records = new RecordReaderImpl((ReaderImpl) reader, options) {
            /** The library calls this for each stripe before it reads the data, the first time from its constructor. */
            @Override
            protected boolean @Nullable [] pickRowGroups() throws IOException {
                StripeInformation stripe =
                        (StripeInformation) ((List<?>) get(this, "stripes")).get((int) get(this, "currentStripe"));
                StripePlanner planner = (StripePlanner) get(this, "planner");
                if (!(planner instanceof StrictStreams)) {
                    planner = new StrictStreams(planner).parseStripe(stripe, options.getInclude());
                    set(this, "planner", planner);
                }
                // Some early writers in C++ hashed wrongly.
                return (boolean) get(this, "skipBloomFilters")
                        ? null
                        : blooms.pick(planner, stripe.getNumberOfRows(), (OrcIndex) get(this, "indexes"));
            }
        };
        batch = reader.getSchema().createRowBatch(TypeDescription.RowBatchVersion.USE_DECIMAL64, batchRows);
    }

    /** Returns the number in the file of the batch's last row, or -1 at the end. */
    long next() throws IOException {
        long rowsBefore = records.getRowNumber();
        return records.nextBatch(batch) ? rowsBefore + batch.size : -1;
    }

    private static Object get(RecordReaderImpl records, String name) {
        try {
            return field(name).get(records);
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(name, changed);
        }
    }

    private static void set(RecordReaderImpl records, String name, Object value) {
        try {
            field(name).set(records, value);
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(name, changed);
        }
    }

    /** The library is bundled, so its fields are known. */
    private static Field field(String name) throws NoSuchFieldException {
        Field field = RecordReaderImpl.class.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    @Override
    public void close() throws IOException {
        records.close();
    }

    private static final class StrictStreams extends StripePlanner {
        StrictStreams(StripePlanner planner) {
            super(planner);
        }

        @Override
        public @Nullable InStream getStream(StreamName name) throws IOException {
            InStream stream = super.getStream(name);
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
