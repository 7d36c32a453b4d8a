package io.bytea.internal.file.plan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What Node's {@code JSON.stringify} makes of a {@code Buffer}. */
final class NodeBuffers {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(JsonFactory.Feature.CHARSET_DETECTION).build();

    private NodeBuffers() {}

    static byte[] encode(byte[] bytes) {
        Results.checkSize("Node's spelling", 4L * bytes.length + 32);
        StringBuilder text = new StringBuilder("{\"type\":\"Buffer\",\"data\":[");
        for (int i = 0; i < bytes.length; i++) {
            text.append(i == 0 ? "" : ",").append(bytes[i] & 0xff);
        }
        return text.append("]}").toString().getBytes(US_ASCII);
    }

    static byte[] decode(Text text) {
        byte[] bytes;
        try (JsonParser parser = JSON.createParser(text.array(), text.from(), text.length())) {
            bytes = parser.nextToken() == JsonToken.START_OBJECT ? members(parser) : null;
        } catch (IOException malformed) {
            bytes = null;
        }
        if (bytes == null) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                    "Node writes bytes as {\"type\":\"Buffer\",\"data\":[0,255]}, not as " + Excerpt.of(text));
        }
        return bytes;
    }

    /** The keys come in either order, since jsonb sorts them. */
    private static byte @Nullable [] members(JsonParser parser) throws IOException {
        byte[] data = null;
        boolean isBuffer = false;
        for (int member = 0; member < 2; member++) {
            String name = parser.nextFieldName();
            if ("type".equals(name)) {
                isBuffer = "Buffer".equals(parser.nextTextValue());
            } else if ("data".equals(name) && parser.nextToken() == JsonToken.START_ARRAY) {
                data = numbers(parser);
            }
        }
        return isBuffer && parser.nextToken() == JsonToken.END_OBJECT && parser.nextToken() == null ? data : null;
    }

    private static byte @Nullable [] numbers(JsonParser parser) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (parser.nextToken() == JsonToken.VALUE_NUMBER_INT && parser.getIntValue() >>> Byte.SIZE == 0) {
            bytes.write(parser.getIntValue());
        }
        return parser.currentToken() == JsonToken.END_ARRAY ? bytes.toByteArray() : null;
    }
}
