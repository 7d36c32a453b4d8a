package io.bytea.internal.file.batch;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A source that reads one record at a time. It fills every declared column, so that a row is bad whichever are selected. */
public abstract class RecordSource implements RowSource {
    private static final int BYTES_A_REJECT = 256;

    private final LoadPlan plan;
    private final int capacity;
    private final int[] constrained;
    private long rowsRead;
    private boolean ended;

    protected RecordSource(LoadPlan plan) {
        this.plan = plan;
        capacity = Batch.capacity(plan.columns());
        constrained = IntStream.range(0, plan.columns().size())
                .filter(i -> Constraints.applyTo(plan.columns().get(i).type())
                        || plan.columns().get(i).rules().maxLength() > 0)
                .toArray();
    }

    /** Good ones and bad ones. */
    public final long rowsRead() {
        return rowsRead;
    }

    /** Reads the next record into one row of the declared columns. Returns false at the end. */
    protected abstract boolean next(ColumnBuilder[] columns, int row) throws IOException, BadRow;

    /** What the file holds for the last record, in place. */
    protected abstract Text record();

    public static ColumnBuilder[] builders(LoadPlan plan, int capacity) {
        ColumnBuilder[] columns = new ColumnBuilder[plan.columns().size()];
        Arrays.setAll(columns, i -> ColumnBuilder.of(plan.columns().get(i).type(), capacity));
        return columns;
    }

    @Override
    public final @Nullable Batch read(List<Reject> rejects) throws IOException {
        if (ended) {
            return null;
        }
        ColumnBuilder[] columns = builders(plan, capacity);
        long[] positions = new long[capacity];
        int size = 0;
        for (long bytes = 0; size < capacity && bytes < Batch.MOST_BYTES; bytes += record().length()) {
            try {
                if (!next(columns, size)) {
                    ended = true;
                    break;
                }
                checkConstraints(columns, size);
                positions[size++] = ++rowsRead;
            } catch (BadRow bad) {
                rowsRead++;
                rejects.add(new Reject(location(), bad, record().copy()));
                bytes += BYTES_A_REJECT;
            }
        }
        ColumnBuilder[] selected = new ColumnBuilder[plan.selected().length];
        Arrays.setAll(selected, i -> columns[plan.selected()[i]]);
        return new Batch(selected, size, positions);
    }

    private void checkConstraints(ColumnBuilder[] columns, int row) throws BadRow {
        for (int i : constrained) {
            try {
                Constraints.check(columns[i].type(), columns[i], row);
                Column declared = plan.columns().get(i);
                if (declared.rules().maxLength() > 0
                        && columns[i] instanceof BytesBuilder strings
                        && !strings.isNull(row)) {
                    Text value = strings.get(row);
                    strings.set(row, value.array(), value.from(), declared.endOf(value));
                }
            } catch (ByteaException error) {
                throw new BadRow(plan.columns().get(i).name(), error);
            }
        }
    }
}
