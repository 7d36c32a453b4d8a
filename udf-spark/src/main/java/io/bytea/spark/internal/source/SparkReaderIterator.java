package io.bytea.spark.internal.source;

import io.bytea.ByteaException;
import io.bytea.internal.file.load.LoadReader;
import java.io.Closeable;
import java.io.IOException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.jspecify.annotations.Nullable;
import scala.collection.AbstractIterator;
import scala.collection.Iterator;

/** Runs Spark's own reader with bytea's checks and errors. Spark closes it. */
final class SparkReaderIterator extends AbstractIterator<Object> implements Closeable {
    private final Iterator<?> sparks;
    private final @Nullable UnsafeProjection toUnsafe;
    private final LoadReader reader;
    private final ReadFailures failures;

    SparkReaderIterator(SplitOpener opener, LoadReader reader, ReadFailures failures, Iterator<?> sparks) {
        this.sparks = sparks;
        this.reader = reader;
        this.failures = failures;
        toUnsafe = opener.toUnsafe();
    }

    @Override
    public boolean hasNext() {
        try {
            if (sparks.hasNext()) {
                return true;
            }
            reader.requireUnchanged();
            return false;
        } catch (ByteaException changed) {
            throw failures.raise(changed);
        } catch (Exception failure) {
            throw failures.raise(reader.errorFor(failure));
        }
    }

    @Override
    public Object next() {
        return toUnsafe == null ? sparks.next() : toUnsafe.apply((InternalRow) sparks.next());
    }

    @Override
    public void close() throws IOException {
        if (sparks instanceof Closeable open) {
            open.close();
        }
    }
}
