package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.internal.codec.Results;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps every row, and joins the values in order. It is stored as the version, then each row. */
public final class JoinedValues implements Accumulator {
    public static final String NAME = "bytea_string_agg";

    private static final byte[] EMPTY = {};
    private static final Comparator<Row> ORDER = Comparator.comparing(Row::key, Arrays::compareUnsigned)
            .thenComparing(Row::value, Arrays::compareUnsigned)
            .thenComparing(Row::separator, Arrays::compareUnsigned);

    /** Stored as its three parts, each after its length. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Row(byte[] key, byte[] value, byte[] separator) {
        static Row read(ByteBuffer stored) {
            return new Row(readPart(stored), readPart(stored), readPart(stored));
        }

        private static byte[] readPart(ByteBuffer stored) {
            byte[] part = new byte[stored.getInt()];
            stored.get(part);
            return part;
        }

        long storedSize() {
            return 3L * Integer.BYTES + key.length + value.length + separator.length;
        }

        void write(ByteBuffer stored) {
            stored.putInt(key.length).put(key);
            stored.putInt(value.length).put(value);
            stored.putInt(separator.length).put(separator);
        }
    }

    private final List<Row> rows = new ArrayList<>();
    private long storedSize = 1;

    @Override
    public void add(@Nullable Object[] row) {
        if (!(row[0] instanceof byte[] value)) {
            return;
        }
        byte[] key = row.length > 2 ? SortKeys.of(row[2], SortKeys.Direction.ASC) : EMPTY;
        add(new Row(key, value, Objects.requireNonNullElse((byte[]) row[1], EMPTY)));
    }

    private void add(Row row) {
        storedSize = Results.checkSize(NAME, storedSize + row.storedSize());
        rows.add(row);
    }

    @Override
    public void merge(byte[] stored) {
        ByteBuffer other = ByteBuffer.wrap(stored);
        StateVersion.check(NAME, other.get());
        while (other.hasRemaining()) {
            add(Row.read(other));
        }
    }

    @Override
    public byte[] store() {
        ByteBuffer stored = ByteBuffer.allocate((int) storedSize).put(StateVersion.CURRENT);
        rows.forEach(row -> row.write(stored));
        return stored.array();
    }

    @Override
    public byte @Nullable [] result() {
        if (rows.isEmpty()) {
            return null;
        }
        rows.sort(ORDER);
        int size = rows.stream()
                .mapToInt(row -> row.separator.length + row.value.length)
                .sum();
        ByteBuffer joined = ByteBuffer.allocate(size - rows.get(0).separator.length);
        joined.put(rows.get(0).value);
        rows.subList(1, rows.size()).forEach(row -> joined.put(row.separator).put(row.value));
        return joined.array();
    }

    /** Counts a row in an engine's state. Its key is its stored form, as Latin-1: an array would be compared by identity. */
    public static void count(Multiset counts, @Nullable Object[] row, int change) throws Exception {
        JoinedValues alone = new JoinedValues();
        alone.add(row);
        counts.add(new String(alone.store(), ISO_8859_1), change);
    }

    public static JoinedValues of(Multiset counts) throws Exception {
        JoinedValues all = new JoinedValues();
        for (Map.Entry<String, Long> row : counts.entries()) {
            for (long i = 0; i < row.getValue(); i++) {
                all.merge(row.getKey().getBytes(ISO_8859_1));
            }
        }
        return all;
    }
}
