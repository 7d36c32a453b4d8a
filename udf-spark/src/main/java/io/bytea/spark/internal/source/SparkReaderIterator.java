package io.bytea.spark.internal.source;

import io.bytea.ByteaException;
import io.bytea.internal.file.load.LoadReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.AbstractIterator;
import scala.collection.Iterator;

/** Spark's own reader in place of ours, with our checks and our errors. Spark closes it. */
final class SparkReaderIterator extends AbstractIterator<Object> implements Closeable {
    private final Iterator<?> sparks;
    private final @Nullable Function1<InternalRow, InternalRow> toUnsafe;
    private final LoadReader ours;
    private final Function<ByteaException, RuntimeException> raise;

    /** Without {@code toUnsafe}, the elements are batches. */
    SparkReaderIterator(
            Iterator<?> sparks,
            @Nullable Function1<InternalRow, InternalRow> toUnsafe,
            LoadReader ours,
            Function<ByteaException, RuntimeException> raise) {
        this.sparks = sparks;
        this.toUnsafe = toUnsafe;
        this.ours = ours;
        this.raise = raise;
    }

    @Override
    public boolean hasNext() {
        try {
            if (sparks.hasNext()) {
                return true;
            }
            ours.requireUnchanged();
            return false;
        } catch (ByteaException changed) {
            throw raise.apply(changed);
        } catch (Exception failure) {
            throw raise.apply(ours.errorFor(failure));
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
