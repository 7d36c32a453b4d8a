package io.bytea.internal.file.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads well-formed objects from bytes. Any other text, good or bad, is left to {@link GeneralObjects}. */
final class PlainObjects {
    private static final byte[] NULL = "null".getBytes(US_ASCII);
    private static final int MOST_KEYS = 10_000;
    private static final int DEEPEST = 32;

    private final Members members;
    /** The last object's keys. Most files have the same ones, in the same order, in every object. */
    private final List<KnownKey> known = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record KnownKey(byte[] text, Members.Key key) {}

    PlainObjects(Members members) {
        this.members = members;
    }

    /** If this returns false, the members hold nothing of use. */
    boolean read(Text record) {
        JsonCursor json = new JsonCursor(record);
        members.clear();
        if (!json.take('{')) {
            return false;
        }
        int place = 0;
        try {
            do {
                Text name = name(json);
                if (name == null || place == MOST_KEYS || !readValue(json, key(name, place++))) {
                    return false;
                }
            } while (json.take(','));
        } catch (BadRow repeatedKey) {
            return false;
        }
        return json.take('}') && json.peek() < 0;
    }

    private static @Nullable Text name(JsonCursor json) {
        Text name = json.peek() == '"' ? json.scalar() : null;
        return name != null && json.take(':') ? name : null;
    }

    private Members.Key key(Text name, int place) {
        if (place == known.size()) {
            known.add(lookUp(name));
        } else if (!name.contentEquals(known.get(place).text())) {
            known.set(place, lookUp(name));
        }
        return known.get(place).key();
    }

    private KnownKey lookUp(Text name) {
        return new KnownKey(name.copy(), members.key(name.toString()));
    }

    private boolean readValue(JsonCursor json, Members.Key key) throws BadRow {
        if (!members.meet(key) || json.peek() == 'n') {
            return skipValue(json, 0);
        }
        boolean nested = json.peek() == '{' || json.peek() == '[';
        int from = json.position();
        Text text = !nested ? json.scalar() : skipValue(json, 0) ? json.since(from) : null;
        if (text != null) {
            members.set(key, text, nested);
        }
        return text != null;
    }

    private static boolean skipValue(JsonCursor json, int depth) {
        boolean isObject = json.take('{');
        if (!isObject && !json.take('[')) {
            return json.take(NULL) || json.scalar() != null;
        }
        char close = isObject ? '}' : ']';
        if (json.take(close)) {
            return true;
        }
        do {
            if (depth == DEEPEST || (isObject && name(json) == null) || !skipValue(json, depth + 1)) {
                return false;
            }
        } while (json.take(','));
        return json.take(close);
    }
}
