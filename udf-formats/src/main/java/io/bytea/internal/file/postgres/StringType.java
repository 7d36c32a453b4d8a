package io.bytea.internal.file.postgres;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.scalar.Microseconds;
import io.bytea.internal.file.scalar.ScalarText;
import io.bytea.internal.file.scalar.ValueTexts;
import io.bytea.internal.function.Choices;
import io.bytea.internal.function.Uuids;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The types of PostgreSQL that a string column can stand for. A binary file does not say which it holds. */
public enum StringType {
    TEXT(25),
    VARCHAR(1043),
    CHAR(1042),
    JSON(114),
    JSONB(3802),
    UUID(2950),
    TIME(1083),
    INTERVAL(1186),
    MONEY(790),
    INET(869),
    NUMERIC(1700);

    private static final JsonFactory PARSERS = new JsonFactory();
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
        if (Utf8.isText(value)) {
            return JSONB.takes(value) && isJson(value) ? JSONB : TEXT;
        }
        return UUID.takes(value) ? UUID : TIME.takes(value) ? TIME : TEXT;
    }

    private static boolean isJson(Text jsonb) {
        try (JsonParser parser = PARSERS.createParser(jsonb.array(), jsonb.from() + 1, jsonb.length() - 1)) {
            return parser.nextToken() != null && parser.skipChildren().nextToken() == null;
        } catch (IOException invalid) {
            // PostgreSQL has no limits on depth or on a number's length.
            return invalid instanceof StreamConstraintsException;
        }
    }

    boolean takes(Text value) {
        return switch (this) {
            case TEXT, VARCHAR, CHAR, JSON -> Utf8.isText(value);
            case JSONB -> value.length() > 1 && value.array()[value.from()] == JSONB_VERSION && Utf8.isText(value);
            case UUID, INTERVAL -> value.length() == 16;
            case MONEY -> value.length() == Long.BYTES;
            case INET -> Inets.isOne(value);
            case NUMERIC -> Numerics.isOne(value);
            case TIME ->
                value.length() == Long.BYTES && Long.compareUnsigned(Words.bigEndian(value), Microseconds.A_DAY) <= 0;
        };
    }

    void write(Text text, Output out) {
        ValueTexts.refuseZeroByte(ValueTexts.utf8(text));
        switch (this) {
            case TEXT, VARCHAR, CHAR, JSON -> out.put(text);
            case JSONB -> {
                int mark = out.size();
                if (!isJson(out.put(JSONB_VERSION).put(text).since(mark))) {
                    throw invalid(text);
                }
            }
            case UUID -> out.put(requireNonNull(Uuids.parse(text, ErrorMode.RAISE)));
            case TIME -> out.putNumber(Microseconds.ofClock(text.toString()), Long.BYTES, ByteOrder.BIG_ENDIAN);
            case INTERVAL -> Intervals.write(text, out);
            case MONEY -> out.putNumber(cents(text), Long.BYTES, ByteOrder.BIG_ENDIAN);
            case INET -> Inets.write(text, out);
            case NUMERIC -> Numerics.write(text, out);
        }
    }

    /** Of a value that this type takes. */
    Text text(Text value) {
        return switch (this) {
            case TEXT, VARCHAR, CHAR, JSON -> value;
            case JSONB -> new Text(value.array(), value.from() + 1, value.to());
            case UUID -> Text.of(requireNonNull(Uuids.print(value.copy(), ErrorMode.RAISE)));
            case TIME -> Text.of(ScalarText.clock(1000 * Words.bigEndian(value)));
            case INTERVAL -> Text.of(Intervals.text(value));
            case MONEY -> {
                BigDecimal amount = BigDecimal.valueOf(Words.bigEndian(value), 2);
                yield Text.of(String.format(Locale.ROOT, "%s$%,.2f", amount.signum() < 0 ? "-" : "", amount.abs()));
            }
            case INET -> Text.of(Inets.text(value));
            case NUMERIC -> Text.of(Numerics.text(value));
        };
    }

    private static long cents(Text money) {
        try {
            return new BigDecimal(money.toString().replaceAll("^(-?)\\$|,(?=\\d{3})", "$1"))
                    .movePointRight(2)
                    .longValueExact();
        } catch (NumberFormatException | ArithmeticException invalid) {
            throw MONEY.invalid(money);
        }
    }

    ByteaException invalid(Text text) {
        return SqlState.INVALID_TEXT_REPRESENTATION.error(
                "invalid input syntax for type " + Choices.nameOf(this) + ": " + Excerpt.of(text));
    }
}
