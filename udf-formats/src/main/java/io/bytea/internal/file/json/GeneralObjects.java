package io.bytea.internal.file.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads any JSON object with Jackson, and reports an error for anything else. */
final class GeneralObjects {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(1000)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private GeneralObjects() {}

    static void read(Text record, Members members) throws IOException, BadRow {
        try (JsonParser parser = JSON.createParser(record.array(), record.from(), record.length())) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new BadRow("a row must be a JSON object, not " + Excerpt.of(record));
            }
            readMembers(record, parser, members);
            if (parser.nextToken() != null) {
                throw new BadRow("more JSON follows the object; each object needs a line of its own");
            }
        } catch (StreamConstraintsException tooDeep) {
            String cause = "the JSON is nested too deeply: the limit on nesting depth is 1,000";
            throw new BadRow(null, SqlState.PROGRAM_LIMIT_EXCEEDED.error(cause));
        } catch (JsonProcessingException invalid) {
            long offset = invalid.getLocation() == null
                    ? 0
                    : Math.max(0, Math.min(invalid.getLocation().getByteOffset(), record.length()));
            String cause = "invalid or incomplete JSON (the file must be one array, or have one object a line)";
            throw new BadRow(
                    null, SqlState.INVALID_TEXT_REPRESENTATION.error(cause, record, record.from() + (int) offset));
        }
    }

    private static void readMembers(Text record, JsonParser parser, Members members) throws IOException, BadRow {
        members.clear();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            Members.Key key = members.key(name);
            if (members.meet(key) && token != JsonToken.VALUE_NULL) {
                try {
                    members.set(key, text(record, parser), token.isStructStart());
                } catch (ByteaException error) {
                    members.setError(key, error);
                }
            }
            parser.skipChildren();
        }
    }

    /**
     * An element of an array, or a member of an object, as {@link Members} would give it.
     *
     * @param key null in an array
     */
    record Part(@Nullable String key, @Nullable Text text, boolean isNested) {}

    /** Takes a well-formed array or object. */
    static List<Part> parts(Text json) throws IOException {
        List<Part> parts = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(json.array(), json.from(), json.length())) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            for (JsonToken token = parser.nextValue();
                    token != null && !token.isStructEnd();
                    token = parser.nextValue()) {
                String key = isObject ? parser.currentName() : null;
                parts.add(new Part(
                        key, token == JsonToken.VALUE_NULL ? null : text(json, parser), token.isStructStart()));
            }
        }
        return parts;
    }

    private static Text text(Text source, JsonParser parser) throws IOException {
        if (!parser.currentToken().isStructStart()) {
            return Text.of(parser.getText());
        }
        int from = source.from() + (int) parser.currentTokenLocation().getByteOffset();
        parser.skipChildren();
        int last = source.from() + (int) parser.currentTokenLocation().getByteOffset();
        return new Text(source.array(), from, last + 1);
    }
}
