package io.bytea.internal.file.dump.syntax;

import java.io.Serializable;
import java.util.List;

/**
 * A column's type in PostgreSQL, under any domains.
 *
 * @param name a built-in type's as {@code information_schema} gives it, or else the dump's
 * @param modifiers the numbers in its parentheses
 * @param arrays how many times it is an array of that. An array of a domain can hold arrays
 * @param declared as the dump writes it
 * @param hasDefault whether a domain or a serial type gives one
 */
public record PgType(
        String name, Origin origin, List<Integer> modifiers, int arrays, String declared, boolean hasDefault)
        implements Serializable {
    /** Where a type is defined. */
    public enum Origin {
        BUILT_IN,
        ENUM,
        /** Any other type of the dump's or of an extension's. */
        USER,
        UNKNOWN
    }

    public static final PgType UNKNOWN = named("", Origin.UNKNOWN);

    public static PgType named(String name, Origin origin) {
        return new PgType(name, origin, List.of(), 0, name, false);
    }

    /** Takes a type that names nothing of a dump's. */
    public static PgType parse(StatementCursor in) {
        return TypeParser.read(in, name -> null);
    }

    /** Whether this is the built-in type, or an array of it. */
    public boolean holds(String builtIn) {
        return origin == Origin.BUILT_IN && name.equals(builtIn);
    }

    public boolean isText() {
        return holds("text") || holds("character varying");
    }

    public boolean isInteger() {
        return holds("smallint") || holds("integer") || holds("bigint");
    }

    public PgType withDefault() {
        return new PgType(name, origin, modifiers, arrays, declared, true);
    }
}
