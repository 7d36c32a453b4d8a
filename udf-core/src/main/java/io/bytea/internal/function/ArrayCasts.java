package io.bytea.internal.function;

import static io.bytea.internal.function.Accepts.Also.ELEMENTS;

import io.bytea.ByteaFormat;
import io.bytea.ByteaStyle;
import io.bytea.internal.codec.ArrayText;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The casts to and from {@code bytea[]}, element by element. */
public final class ArrayCasts {
    private ArrayCasts() {}

    /** Takes the text of an array, or a list of texts or of bytes. */
    public static @Nullable List<byte @Nullable []> from(Object value, ErrorMode errorMode) {
        List<?> elements =
                value instanceof Text text ? ArrayText.read(text, ArrayText.Marks.BRACES, errorMode) : (List<?>) value;
        if (elements == null) {
            return null;
        }
        List<byte @Nullable []> result = new ArrayList<>(elements.size());
        for (Object element : elements) {
            Object given = value instanceof Text && element != null ? Text.of((byte[]) element) : element;
            byte[] bytes = given instanceof Text text ? Casts.fromText(text, errorMode) : (byte[]) given;
            if (bytes == null && given != null) {
                return null;
            }
            result.add(bytes);
        }
        return result;
    }

    /** The parameter has done the work. */
    @SqlFunction(
            signature = "bytea_array(x)",
            means = "An array of text, or PostgreSQL's text for an array, with each element cast to bytes.",
            example = "{\"\\\\x01\",NULL}",
            gives = "[\\x01, NULL]")
    public static List<byte @Nullable []> identity(List<byte @Nullable []> elements, ErrorMode errorMode) {
        return elements;
    }

    @SqlFunction(
            signature = "bytea_texts(x [, style])",
            returnsText = true,
            means = "An array of bytes as an array of text: `bytea_text` of each element.",
            example = "{a,NULL}",
            gives = "[\\x61, NULL]")
    public static List<byte @Nullable []> toTexts(List<byte @Nullable []> elements, ByteaStyle style) {
        List<byte @Nullable []> texts = new ArrayList<>(elements.size());
        for (byte[] element : elements) {
            texts.add(element == null ? null : Casts.toText(element, style));
        }
        return texts;
    }

    @SqlFunction(
            signature = "bytea_array_text(x [, style])",
            returnsText = true,
            means = "An array of bytes as PostgreSQL prints it.",
            example = "{a,NULL}",
            gives = "{\"\\\\x61\",NULL}")
    public static byte[] toText(List<byte @Nullable []> elements, ByteaStyle style) {
        return ArrayText.write(toTexts(elements, style));
    }

    @SqlFunction(
            signature = "bytea_encode_each(x, format)",
            returnsText = true,
            means = "`bytea_encode` of each element. NULL for an empty array, as `array_agg` of no rows is.",
            example = {"{a,NULL}", "hex"},
            gives = "[61, NULL]")
    public static @Nullable List<byte @Nullable []> encodeEach(List<byte @Nullable []> elements, ByteaFormat format) {
        List<byte @Nullable []> texts = new ArrayList<>(elements.size());
        for (byte[] element : elements) {
            texts.add(element == null ? null : Encodings.encode(element, format));
        }
        return texts.isEmpty() ? null : texts;
    }

    @SqlFunction(
            signature = "bytea_decode_each(a, format)",
            means = "`bytea_decode` of each element. NULL for an empty array.",
            example = {"bytea_series(10, 11)", "hex"},
            gives = "[\\x10, \\x11]")
    public static @Nullable List<byte @Nullable []> decodeEach(
            @Accepts(ELEMENTS) @Nullable List<?> texts, ByteaFormat format) {
        if (texts == null || texts.isEmpty()) {
            return null;
        }
        List<byte @Nullable []> elements = new ArrayList<>(texts.size());
        for (Object text : texts) {
            elements.add(text == null ? null : Encodings.decode(Text.of(Scalars.text(text)), format, ErrorMode.RAISE));
        }
        return elements;
    }
}
