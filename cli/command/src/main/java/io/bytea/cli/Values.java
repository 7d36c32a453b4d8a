package io.bytea.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.bytea.Bytea;
import io.bytea.ByteaStyle;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values as text, the same for both engines. */
public record Values(ByteaStyle style) {
    public String text(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return Bytea.toText(bytes, style);
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        if (value instanceof LocalDateTime time) {
            return time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME).replace('T', ' ');
        }
        if (value instanceof List<?> items) {
            return items.stream().map(this::text).collect(joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> text(entry.getKey()) + "=" + text(entry.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        return value == null ? "NULL" : value.toString();
    }

    String json(@Nullable Object value) {
        boolean plain = value == null
                || value instanceof Boolean
                || (value instanceof Number number
                        && !(value instanceof BigDecimal)
                        && Double.isFinite(number.doubleValue()));
        if (value instanceof List<?> items) {
            return items.stream().map(this::json).collect(joining(",", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> quote(text(entry.getKey())) + ":" + json(entry.getValue()))
                    .collect(joining(",", "{", "}"));
        }
        return plain ? String.valueOf(value) : quote(text(value));
    }

    static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
