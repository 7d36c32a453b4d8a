package io.bytea.internal.file.json;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.bytea.internal.codec.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The scales of decimals, as Debezium's messages state them. One instance follows the messages of one stream. */
public final class DebeziumSchema {
    /** An unscaled number in base64, with its scale. */
    public record Scaled(int scale, Text value) {}

    private static final byte[] SCALE = "scale".getBytes(US_ASCII);
    private static final byte[] VALUE = "value".getBytes(US_ASCII);

    private final Map<String, @Nullable Integer> scales = new HashMap<>();
    /** The last message up to the end of its schema. The next one nearly always starts the same. */
    private byte[] known = {};

    /** Takes a well-formed message. */
    public void update(byte[] message) throws IOException {
        if (known.length > 0
                && message.length > known.length
                && Arrays.equals(known, 0, known.length, message, 0, known.length)) {
            return;
        }
        scales.clear();
        Text schema = member(Text.of(message), "schema");
        known = schema == null || schema.array() != message ? new byte[0] : Arrays.copyOf(message, schema.to());
        for (Text part : fieldsOf(schema)) {
            if (Set.of("before", "after").contains(String.valueOf(member(part, "field")))) {
                for (Text column : fieldsOf(part)) {
                    Text scale =
                            member(member(requireNonNullElse(member(column, "items"), column), "parameters"), "scale");
                    scales.put(
                            String.valueOf(member(column, "field")),
                            scale == null ? null : Integer.valueOf(scale.toString()));
                }
            }
        }
    }

    private static List<Text> fieldsOf(@Nullable Text struct) throws IOException {
        Text fields = member(struct, "fields");
        return fields == null
                ? List.of()
                : GeneralObjects.parts(fields).stream()
                        .map(GeneralObjects.Part::text)
                        .filter(Objects::nonNull)
                        .toList();
    }

    private static @Nullable Text member(@Nullable Text object, String name) throws IOException {
        return object == null
                ? null
                : GeneralObjects.parts(object).stream()
                        .filter(part -> name.equals(part.key()))
                        .findFirst()
                        .map(GeneralObjects.Part::text)
                        .orElse(null);
    }

    public boolean describes(String column) {
        return scales.containsKey(column);
    }

    /** Returns null unless the schema says that the column is a decimal of one scale. */
    public @Nullable Integer scaleOf(String column) {
        return scales.get(column);
    }

    /** Reads {@code {"scale": 1, "value": "Dw=="}}, and returns null for anything else. */
    public static @Nullable Scaled variableScale(Text text) {
        JsonCursor json = new JsonCursor(text);
        Text scale = null;
        Text value = null;
        for (boolean more = json.take('{'); more; more = json.take(',')) {
            Text name = json.scalar();
            if (name == null || !json.take(':') || json.peek() < 0) {
                return null;
            }
            if (name.contentEquals(SCALE)) {
                scale = json.scalar();
            } else if (name.contentEquals(VALUE)) {
                value = json.scalar();
            }
        }
        return scale == null || value == null || !json.take('}')
                ? null
                : new Scaled(Integer.parseInt(scale.toString()), value);
    }
}
