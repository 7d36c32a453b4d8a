package io.bytea.internal.sql.dialect;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * As much of a type as the typed pass needs.
 *
 * @param parts an array's element, a map's key and value, or a row's fields
 * @param length of a table's column that is being written
 */
public record Shape(Kind kind, List<Shape> parts, @Nullable DeclaredLength length) {
    /** The types that the rules tell apart. */
    public enum Kind {
        BYTES,
        TEXT,
        SMALLINT,
        INT,
        BIGINT,
        NULL,
        ARRAY,
        MAP,
        ROW,
        OTHER,
        /** The engine has not said. */
        UNKNOWN
    }

    public Shape(Kind kind, List<Shape> parts) {
        this(kind, parts, null);
    }

    public Shape withLength(@Nullable DeclaredLength declared) {
        return new Shape(kind, parts, declared);
    }

    public static Shape of(Kind kind, Shape... parts) {
        return new Shape(kind, List.of(parts));
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    public boolean isArrayOf(Kind element) {
        return is(Kind.ARRAY) && part(0).is(element);
    }

    public boolean holds(Kind other) {
        for (Shape part : parts) {
            if (part.holds(other)) {
                return true;
            }
        }
        return kind == other;
    }

    public Shape part(int index) {
        return index >= 0 && index < parts.size() ? parts.get(index) : of(Kind.OTHER);
    }

    /** Returns a shape with bytes wherever either has them. */
    public Shape merge(Shape other) {
        if (kind != other.kind || parts.size() != other.parts.size()) {
            return other.holds(Kind.BYTES) && !holds(Kind.BYTES) ? other : this;
        }
        return new Shape(
                kind,
                IntStream.range(0, parts.size())
                        .mapToObj(i -> parts.get(i).merge(other.parts.get(i)))
                        .toList());
    }
}
