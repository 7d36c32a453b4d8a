package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL's {@code array_agg} and {@code string_agg}. Rows are in the order of their keys, and then of their arrival.
 * It is stored as the version, then each row after its length.
 */
public final class CollectedRows implements Accumulator {
    /** What is made of the rows. */
    public enum Result {
        ARRAY("bytea_array_agg"),
        STRING("bytea_concat_agg");

        private final String sqlName;

        Result(String sqlName) {
            this.sqlName = sqlName;
        }

        public String sqlName() {
            return sqlName;
        }

        /** Returns a row's stored form: the version, whether it is distinct, then its key, separator and value. Null if the row is skipped. */
        public byte @Nullable [] store(@Nullable Object[] row) {
            Object value = row[0];
            if (this == STRING && value == null) {
                return null;
            }
            int keyAt = this == ARRAY ? 1 : 2;
            boolean distinct = row.length > keyAt + 1 && Boolean.TRUE.equals(row[keyAt + 1]);
            byte[] key = row.length > keyAt ? SortKeys.of(row[keyAt], SortKeys.Direction.ASC) : EMPTY;
            // PostgreSQL finds the distinct values by sorting them.
            byte[] tie = distinct ? SortKeys.of(value, SortKeys.Direction.ASC) : EMPTY;
            byte[] separator =
                    this == ARRAY || row[1] == null ? EMPTY : separator(requireNonNull(row[1]), value instanceof Text);
            byte[] tagged = tag(value);
            return ByteBuffer.wrap(
                            Results.allocate(sqlName, 10L + key.length + tie.length + separator.length + tagged.length))
                    .put(StateVersion.CURRENT)
                    .put((byte) (distinct ? 1 : 0))
                    .putInt(key.length + tie.length)
                    .put(key)
                    .put(tie)
                    .putInt(separator.length)
                    .put(separator)
                    .put(tagged)
                    .array();
        }
    }

    private static final byte[] EMPTY = {};
    private static final int KEY_START = 6;

    private final Result result;
    private final List<byte[]> rows = new ArrayList<>();
    private final Set<ByteBuffer> distinctRows = new HashSet<>();
    private long storedSize = 1;

    public CollectedRows(Result result) {
        this.result = result;
    }

    /** Whether equal rows of this stored form count as one, so that their order of arrival does not matter. */
    public static boolean isDistinct(byte[] row) {
        return row[1] != 0;
    }

    private static byte[] separator(Object separator, boolean betweenTexts) {
        if (betweenTexts && !(separator instanceof Text)) {
            throw SqlState.DATATYPE_MISMATCH.error(
                    "string_agg of text needs a separator that is text; cast one of them");
        }
        return betweenTexts ? ((Text) separator).copy() : requireNonNull(Casts.fromAny(separator, ErrorMode.RAISE));
    }

    /** A letter names the Java type, so that the value comes back as the engine gave it. */
    private static byte[] tag(@Nullable Object value) {
        if (value == null) {
            return EMPTY;
        }
        if (value instanceof Text text) {
            return tag('b', text.copy());
        }
        if (value instanceof byte[] bytes) {
            return tag('b', bytes);
        }
        if (value instanceof Boolean truth) {
            return tag(truth ? 't' : 'f', EMPTY);
        }
        if (value instanceof BigDecimal) {
            return tag('n', value.toString().getBytes(US_ASCII));
        }
        if (Scalars.isFloat(value)) {
            return tag(
                    value instanceof Float ? 'r' : 'd',
                    Casts.fromInteger(Double.doubleToLongBits(((Number) value).doubleValue())));
        }
        return tag('i', Casts.fromInteger((Number) value));
    }

    private static byte[] tag(char type, byte[] value) {
        return ByteBuffer.allocate(1 + value.length).put((byte) type).put(value).array();
    }

    private static @Nullable Object untag(ByteBuffer tagged) {
        if (!tagged.hasRemaining()) {
            return null;
        }
        byte type = tagged.get();
        return switch (type) {
            case 'b' -> take(tagged, tagged.remaining());
            case 't', 'f' -> type == 't';
            case 'n' -> new BigDecimal(new String(take(tagged, tagged.remaining()), US_ASCII));
            case 'r' -> (float) tagged.getDouble();
            case 'd' -> tagged.getDouble();
            default ->
                switch (tagged.remaining()) {
                    case Byte.BYTES -> tagged.get();
                    case Short.BYTES -> tagged.getShort();
                    case Integer.BYTES -> tagged.getInt();
                    default -> tagged.getLong();
                };
        };
    }

    private static byte[] take(ByteBuffer stored, int size) {
        byte[] part = new byte[size];
        stored.get(part);
        return part;
    }

    @Override
    public void add(@Nullable Object[] row) {
        byte[] stored = result.store(row);
        if (stored != null) {
            addStored(stored);
        }
    }

    public void addStored(byte[] row) {
        StateVersion.check(result.sqlName, row[0]);
        if (!isDistinct(row) || distinctRows.add(ByteBuffer.wrap(row))) {
            rows.add(row);
            storedSize = Results.checkSize(result.sqlName, storedSize + Integer.BYTES + row.length);
        }
    }

    @Override
    public void merge(byte[] stored) {
        ByteBuffer other = ByteBuffer.wrap(stored);
        StateVersion.check(result.sqlName, other.get());
        while (other.hasRemaining()) {
            addStored(take(other, other.getInt()));
        }
    }

    @Override
    public byte[] store() {
        ByteBuffer stored = ByteBuffer.allocate((int) storedSize).put(StateVersion.CURRENT);
        rows.forEach(row -> stored.putInt(row.length).put(row));
        return stored.array();
    }

    @Override
    public @Nullable Object result() {
        List<@Nullable Object> values = new ArrayList<>();
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        rows.sort((a, b) -> Arrays.compareUnsigned(a, KEY_START, keyEnd(a), b, KEY_START, keyEnd(b)));
        for (byte[] row : rows) {
            ByteBuffer rest = ByteBuffer.wrap(row).position(keyEnd(row));
            byte[] separator = take(rest, rest.getInt());
            Object value = untag(rest);
            if (result == Result.STRING) {
                joined.writeBytes(values.isEmpty() ? EMPTY : separator);
                joined.writeBytes((byte[]) requireNonNull(value));
            }
            values.add(value);
        }
        return values.isEmpty() ? null : result == Result.ARRAY ? values : joined.toByteArray();
    }

    private static int keyEnd(byte[] row) {
        return KEY_START + ByteBuffer.wrap(row).getInt(KEY_START - Integer.BYTES);
    }
}
