package io.bytea.internal.file.postgres;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.scalar.Microseconds;
import io.bytea.internal.file.scalar.ScalarText;
import io.bytea.internal.file.scalar.ValueTexts;
import io.bytea.internal.function.Uuids;
import java.io.IOException;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The types of PostgreSQL that a string column can stand for. A binary file does not say which it holds. */
enum StringType {
    TEXT(25),
    JSONB(3802),
    UUID(2950),
    TIME(1083);

    private static final JsonFactory JSON = new JsonFactory();
    private static final byte JSONB_VERSION = 1;

    final int oid;

    StringType(int oid) {
        this.oid = oid;
    }

    static @Nullable StringType declared(Column column) {
        return column.nativeType() == null
                ? null
                : valueOf(column.nativeType().name().name());
    }

    /** By one value. Text is UTF-8 and holds no zero byte. */
    static StringType guess(Text value) {
        if (isText(value)) {
            return JSONB.takes(value) && isJson(value) ? JSONB : TEXT;
        }
        return UUID.takes(value) ? UUID : TIME.takes(value) ? TIME : TEXT;
    }

    static boolean isText(Text value) {
        return Utf8.firstMalformed(value) < 0
                && Words.indexOf(value.array(), value.from(), value.to(), (byte) 0) == value.to();
    }

    private static boolean isJson(Text jsonb) {
        try (JsonParser parser = JSON.createParser(jsonb.array(), jsonb.from() + 1, jsonb.length() - 1)) {
            return parser.nextToken() != null && parser.skipChildren().nextToken() == null;
        } catch (IOException invalid) {
            // PostgreSQL has no limits on depth or on a number's length.
            return invalid instanceof StreamConstraintsException;
        }
    }

    boolean takes(Text value) {
        return switch (this) {
            case TEXT -> isText(value);
            case JSONB -> value.length() > 1 && value.array()[value.from()] == JSONB_VERSION && isText(value);
            case UUID -> value.length() == 16;
            case TIME ->
                value.length() == Long.BYTES && Long.compareUnsigned(Words.bigEndian(value), Microseconds.A_DAY) <= 0;
        };
    }

    void write(Text text, Output out) {
        ValueTexts.refuseZeroByte(ValueTexts.utf8(text));
        switch (this) {
            case TEXT -> out.put(text);
            case JSONB -> {
                int mark = out.size();
                if (!isJson(out.put(JSONB_VERSION).put(text).since(mark))) {
                    throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                            "invalid input syntax for type jsonb: " + Excerpt.of(text));
                }
            }
            case UUID -> out.put(requireNonNull(Uuids.parse(text, OnFault.RAISE)));
            case TIME -> out.putNumber(Microseconds.ofClock(text.toString()), Long.BYTES, ByteOrder.BIG_ENDIAN);
        }
    }

    /** Of a value that this type takes. */
    Text text(Text value) {
        return switch (this) {
            case TEXT -> value;
            case JSONB -> new Text(value.array(), value.from() + 1, value.to());
            case UUID -> Text.of(requireNonNull(Uuids.print(value.copy(), OnFault.RAISE)));
            case TIME -> Text.of(ScalarText.clock(1000 * Words.bigEndian(value)));
        };
    }
}
