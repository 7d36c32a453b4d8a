package io.bytea.internal.file.dump.index;

import io.bytea.internal.file.dump.syntax.StatementCursor;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code COPY ... FROM} in a dump.
 *
 * @param columns null if it lists none
 * @param hasOids whether each row starts with its OID, as before PostgreSQL 12
 * @param refusal why its rows are not read, if they are not
 */
record CopyStatement(
        List<String> table,
        @Nullable List<String> columns,
        boolean hasOids,
        boolean hasInlineRows,
        @Nullable String refusal) {
    /** Takes the statement after its first word. Returns null for one that writes. */
    static @Nullable CopyStatement parse(StatementCursor in) {
        if (in.is("(")) {
            return null;
        }
        List<String> table = in.qualifiedName();
        List<String> columns = in.names();
        boolean hasOids = in.accept("with", "oids");
        if (!in.accept("from")) {
            return null;
        }
        boolean inline = in.accept("stdin");
        boolean isPlain =
                in.rest().toLowerCase(Locale.ROOT).matches("(with ?)?(\\((freeze( on| true)?|format text)\\))?");
        String refusal = !inline
                ? "reads a file, which is not done; name the archive or its folder instead"
                : isPlain ? null : "has options that pg_dump does not write; load those rows with a COPY of their own";
        return new CopyStatement(table, columns, hasOids, inline, refusal);
    }

    /** Returns the names of a row's fields, and notes them as the table's. */
    List<String> fieldsOf(Relation owner) {
        List<String> names = columns != null
                ? columns
                : owner.declared.stream()
                        .filter(column -> column.generation() == null)
                        .map(Attribute::name)
                        .toList();
        owner.noteColumns(names);
        return hasOids ? Stream.concat(Stream.of(""), names.stream()).toList() : names;
    }
}
