package io.bytea.internal.function;

import static io.bytea.internal.function.Accepts.Also.ELEMENTS;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.ArrayText;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Arrays of text and of integers, to and from text. */
public final class ArrayTexts {
    private ArrayTexts() {}

    @SqlFunction(
            signature = "bytea_text_array(t)",
            returnsText = true,
            means = "PostgreSQL's text for an array, as an array of text.",
            example = "{a,NULL}",
            gives = "[a, NULL]")
    public static List<byte @Nullable []> parse(Text text) {
        return requireNonNull(ArrayText.read(text, ArrayText.Marks.BRACES, ErrorMode.RAISE));
    }

    @SqlFunction(
            signature = "bytea_int_array(t, type)",
            means = "PostgreSQL's text for an array of integers, which must fit the type.",
            example = {"{1,NULL}", "int"},
            gives = "[1, NULL]")
    public static List<@Nullable Long> parseIntegers(Text text, Integers.Width width) {
        List<@Nullable Long> numbers = new ArrayList<>();
        for (byte[] element : parse(text)) {
            numbers.add(element == null ? null : NumberCasts.toInteger(Text.of(element), width));
        }
        return numbers;
    }

    @SqlFunction(
            signature = "bytea_array_print(a)",
            returnsText = true,
            means = "An array as PostgreSQL prints it.",
            example = "bytea_series(1, 3)",
            gives = "{1,2,3}")
    public static byte @Nullable [] print(@Accepts(ELEMENTS) @Nullable List<?> elements) {
        if (elements == null) {
            return null;
        }
        List<byte @Nullable []> texts = new ArrayList<>(elements.size());
        elements.forEach(element -> texts.add(Scalars.print(element)));
        return ArrayText.write(texts);
    }

    @SqlFunction(
            signature = "bytea_array_join(a, separator, x)",
            returnsText = true,
            means =
                    "The elements as text, with the separator between them. x stands for a NULL element, which is left out if x is NULL.",
            example = {"bytea_series(1, 3)", "-", "0"},
            gives = "1-2-3")
    public static byte @Nullable [] join(
            @Accepts(ELEMENTS) @Nullable List<?> elements, Text separator, @Nullable Object forNull) {
        if (elements == null) {
            return null;
        }
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        int gap = 0;
        for (Object element : elements) {
            byte[] text = Scalars.print(element == null ? forNull : element);
            if (text != null) {
                Results.checkSize("bytea_array_join", (long) joined.size() + gap + text.length);
                joined.write(separator.array(), separator.from(), gap);
                joined.writeBytes(text);
                gap = separator.length();
            }
        }
        return joined.toByteArray();
    }

    @SqlFunction(
            signature = "bytea_array_key(a)",
            means = "Bytes that sort as PostgreSQL sorts arrays, followed by the array's text.",
            example = "bytea_series(1, 0)",
            gives = "\\x007b7d00000002")
    public static byte @Nullable [] key(@Accepts(ELEMENTS) @Nullable List<?> elements) {
        if (elements == null) {
            return null;
        }
        ByteArrayOutputStream key = new ByteArrayOutputStream();
        elements.forEach(element -> key.writeBytes(SortKeys.of(element, SortKeys.Direction.ASC)));
        // No element's key starts with a zero, so a shorter array comes first.
        key.write(0);
        byte[] text = requireNonNull(print(elements));
        key.writeBytes(text);
        key.writeBytes(Casts.fromInteger(text.length));
        return key.toByteArray();
    }

    @SqlFunction(
            signature = "bytea_array_key_text(b)",
            returnsText = true,
            means = "The text in a result of `bytea_array_key`.",
            example = "\\x007b7d00000002",
            gives = "{}")
    public static byte[] textInKey(byte[] key) {
        int end = key.length - Integer.BYTES;
        int size = end < 0 ? -1 : ByteBuffer.wrap(key).getInt(end);
        if (size < 0 || size > end) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(Excerpt.of(key) + " is no result of bytea_array_key");
        }
        return Arrays.copyOfRange(key, end - size, end);
    }

    /** Takes an array of text without NULLs, or the text of one. */
    public static List<String> strings(Object array) {
        List<?> elements = array instanceof Text text
                ? Objects.requireNonNull(ArrayText.read(text, ArrayText.Marks.BRACES, ErrorMode.RAISE))
                : (List<?>) array;
        if (elements.stream().anyMatch(Objects::isNull)) {
            throw SqlState.NULL_VALUE_NOT_ALLOWED.error("null value not allowed in this array");
        }
        return elements.stream()
                .map(element -> String.valueOf(element instanceof byte[] bytes ? Text.of(bytes) : element))
                .toList();
    }
}
