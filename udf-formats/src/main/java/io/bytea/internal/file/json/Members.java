package io.bytea.internal.file.json;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one JSON object holds for each declared column. */
final class Members {
    /** How well a key matched a column. A better match replaces a worse one. */
    private enum Match {
        NONE,
        IGNORING_CASE,
        TWICE_IGNORING_CASE,
        EXACT
    }

    /** A key, and the column that it names, or -1. */
    record Key(String name, int column, boolean exact) {}

    private final Map<String, Integer> exactNames = new HashMap<>();
    private final Map<String, Integer> foldedNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Match[] matches;
    private final @Nullable Text[] texts;
    private final boolean[] nested;
    private final @Nullable ByteaException[] errors;

    Members(List<String> columns) {
        for (int i = 0; i < columns.size(); i++) {
            exactNames.put(columns.get(i), i);
            foldedNames.putIfAbsent(columns.get(i), i);
        }
        matches = new Match[columns.size()];
        texts = new Text[columns.size()];
        nested = new boolean[columns.size()];
        errors = new ByteaException[columns.size()];
    }

    Key key(String name) {
        Integer exact = exactNames.get(name);
        return new Key(name, exact != null ? exact : foldedNames.getOrDefault(name, -1), exact != null);
    }

    void clear() {
        Arrays.fill(matches, Match.NONE);
    }

    /** Notes a key of the object. Returns whether its value is wanted, which is then NULL until it is set. */
    boolean meet(Key key) throws BadRow {
        int column = key.column();
        if (column < 0) {
            return false;
        }
        if (matches[column] == Match.EXACT) {
            if (key.exact()) {
                throw new BadRow("the key " + Excerpt.of(key.name()) + " appears twice");
            }
            return false;
        }
        matches[column] = key.exact()
                ? Match.EXACT
                : matches[column] == Match.NONE ? Match.IGNORING_CASE : Match.TWICE_IGNORING_CASE;
        texts[column] = null;
        errors[column] = null;
        return true;
    }

    void set(Key key, Text text, boolean isNested) {
        texts[key.column()] = text;
        nested[key.column()] = isNested;
    }

    /** Of a value that is not NULL: whether it is an object or an array. */
    boolean isNested(int column) {
        return nested[column];
    }

    /** It counts only if no better key follows. */
    void setError(Key key, ByteaException error) {
        errors[key.column()] = error;
    }

    /** Returns a string's content or any other value's source text, or null for NULL. */
    @Nullable
    Text text(int column) {
        if (matches[column] == Match.NONE) {
            return null;
        }
        if (matches[column] == Match.TWICE_IGNORING_CASE) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error("two keys differ from this name only in case");
        }
        ByteaException error = errors[column];
        if (error != null) {
            throw error;
        }
        return texts[column];
    }
}
