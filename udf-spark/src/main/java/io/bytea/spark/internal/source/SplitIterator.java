package io.bytea.spark.internal.source;

import io.bytea.ByteaException;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.load.LoadReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.execution.vectorized.ColumnVectorUtils;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.AbstractIterator;

/** Gives the output of bytea's reader as Spark's rows or batches, with the partition's values at the end of each row. Spark closes it. */
final class SplitIterator extends AbstractIterator<Object> implements Closeable {
    private final LoadReader reader;
    private final ReadFailures failures;
    private final StructType required;
    private final StructType partitions;
    private final InternalRow partitionRow;
    private final @Nullable UnsafeProjection toUnsafe;
    private final InternalRow values;
    private final InternalRow joined;
    private BuilderVector[] vectors = new BuilderVector[0];
    private int size;
    private int nextRow;
    private boolean ended;

    /** Without a projection it gives batches. */
    SplitIterator(
            StructType required,
            StructType partitions,
            @Nullable UnsafeProjection toUnsafe,
            LoadReader reader,
            ReadFailures failures,
            InternalRow partitionRow) {
        this.reader = reader;
        this.failures = failures;
        this.partitionRow = partitionRow;
        this.required = required;
        this.partitions = partitions;
        this.toUnsafe = toUnsafe;
        values = new SpecificInternalRow(required);
        joined = new JoinedRow(values, partitionRow);
    }

    @Override
    public boolean hasNext() {
        try {
            while (nextRow == size && !ended) {
                Batch batch = reader.read();
                if (batch == null) {
                    ended = true;
                    reader.close();
                } else {
                    enter(batch);
                }
            }
            return !ended;
        } catch (ByteaException error) {
            throw failures.raise(error);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void enter(Batch batch) {
        size = batch.size();
        nextRow = 0;
        vectors = new BuilderVector[required.size()];
        Arrays.setAll(vectors, i -> new BuilderVector(required.fields()[i].dataType(), batch.columns()[i], size));
    }

    @Override
    public Object next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return toUnsafe == null ? nextBatch() : toUnsafe.apply(nextRow());
    }

    private ColumnarBatch nextBatch() {
        ColumnVector[] all = Arrays.copyOf(vectors, vectors.length + partitions.size(), ColumnVector[].class);
        for (int i = 0; i < partitions.size(); i++) {
            ConstantColumnVector constant = new ConstantColumnVector(size, partitions.fields()[i].dataType());
            ColumnVectorUtils.populate(constant, partitionRow, i);
            all[vectors.length + i] = constant;
        }
        nextRow = size;
        return new ColumnarBatch(all, size);
    }

    private InternalRow nextRow() {
        for (int i = 0; i < vectors.length; i++) {
            vectors[i].copyTo(values, i, nextRow);
        }
        nextRow++;
        return joined;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
