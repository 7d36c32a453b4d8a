package io.bytea.internal.file.message;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.bytea.internal.codec.Base64Decoder;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.json.DebeziumSchema;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.file.plan.MessageOptions.DecimalMode;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.file.scalar.TextValues;
import io.bytea.internal.function.Decimals;
import io.bytea.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Reads and writes one column's decimals as the text in a message. The engines' formats make NULL of one that is too large. */
public final class MessageDecimals {
    /** Far more than any declared type holds, but little enough to convert at once. */
    private static final int MOST_CHARACTERS = 1000;

    private final String column;
    private final SqlType type;
    private final MessageOptions options;
    private final DebeziumSchema schema;

    public MessageDecimals(String column, SqlType type, MessageOptions options, DebeziumSchema schema) {
        this.column = column;
        this.type = type;
        this.options = options;
        this.schema = schema;
    }

    public BigDecimal read(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw NumberFit.outOfRange(type, text);
        }
        Integer scale = schema.scaleOf(column);
        boolean isPrecise = schema.describes(column)
                ? scale != null || text.startsWith("{")
                : options.decimals() == DecimalMode.PRECISE;
        BigDecimal value = isPrecise ? precise(Text.of(text), requireNonNullElse(scale, type.scale())) : plain(text);
        BigDecimal exact = Decimals.fit(value, type.size(), type.scale());
        if (exact != null) {
            return exact;
        }
        if (!isPrecise && options.format() != MessageOptions.Format.DEBEZIUM_JSON) {
            // It is rounded, as by PostgreSQL's input and by the wrapped format.
            return (BigDecimal) TextValues.decimal(type, Text.of(text));
        }
        throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("value " + Excerpt.of(value.toString()) + " does not fit type "
                + type + ", and is never rounded; declare more digits" + advice(text));
    }

    private BigDecimal plain(String text) {
        try {
            return new BigDecimal(text.trim());
        } catch (NumberFormatException notANumber) {
            boolean mayBePrecise =
                    options.format().options().contains("decimals") && (text.startsWith("{") || text.length() % 4 == 0);
            throw SqlState.INVALID_TEXT_REPRESENTATION.error("invalid input syntax for type " + type + ": "
                    + Excerpt.of(text) + (mayBePrecise ? setMode("precise") : ""));
        }
    }

    private BigDecimal precise(Text text, int scale) {
        DebeziumSchema.Scaled scaled =
                requireNonNullElse(DebeziumSchema.variableScale(text), new DebeziumSchema.Scaled(scale, text));
        byte[] unscaled = Base64Decoder.STANDARD.decode(scaled.value(), ErrorMode.GIVE_NULL);
        if (unscaled == null || unscaled.length == 0) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                    Excerpt.of(text) + " is no decimal in base64" + advice(text.toString()));
        }
        return new BigDecimal(new BigInteger(unscaled), scaled.scale());
    }

    private String advice(String text) {
        return options.decimals() == DecimalMode.PRECISE && text.matches("[-+.\\dE]+") ? setMode("string") : "";
    }

    private String setMode(String mode) {
        return "; for Debezium's decimal.handling.mode " + mode + ", set the option "
                + options.format().sqlName() + ".decimals to '" + mode + "'";
    }

    /** Takes a value at the column's scale. In the mode {@code double} the wrapped format writes the number itself. */
    public byte[] write(BigDecimal value) {
        return options.decimals() == DecimalMode.PRECISE
                ? BytesFormat.BASE64.encode(value.unscaledValue().toByteArray())
                : value.toPlainString().getBytes(US_ASCII);
    }
}
