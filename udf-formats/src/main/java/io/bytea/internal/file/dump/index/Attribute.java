package io.bytea.internal.file.dump.index;

import io.bytea.internal.file.dump.syntax.PgType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table in the dump.
 *
 * @param generation the expression of a generated column, whose values a dump leaves out
 */
public record Attribute(
        String name,
        PgType type,
        boolean hasDefault,
        @Nullable String generation) {
    public static Attribute of(String name, PgType type) {
        return new Attribute(name, type, type.hasDefault(), null);
    }

    public static Attribute of(String name, String builtInType) {
        return of(name, PgType.named(builtInType, PgType.Origin.BUILT_IN));
    }

    Attribute withDefault(boolean has) {
        return new Attribute(name, type, has, generation);
    }
}
