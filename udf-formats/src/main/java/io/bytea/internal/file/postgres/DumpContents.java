package io.bytea.internal.file.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.file.postgres.DumpSql.TableName;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a dump. It is read to its end for this, so a cut or a doubt about the name shows before any row. */
final class DumpContents {
    private final List<Table> tables = new ArrayList<>();
    private final Map<TableName, String> definitions = new HashMap<>();
    private Charset charset = UTF_8;

    /** Opens a table's {@code COPY} text. */
    interface Data {
        InputStream open() throws IOException;
    }

    /** @param data null if its rows are INSERT statements */
    record Table(
            TableName name,
            List<String> columns,
            @Nullable Long linesBefore,
            @Nullable Data data,
            Charset charset) {}

    /** Of the database whose statements are being read. */
    Charset charset() {
        return charset;
    }

    /** Takes any statement but {@code COPY}. */
    void note(String statement) {
        TableName created = DumpSql.created(statement);
        if (created != null) {
            definitions.put(created, statement);
        }
        charset = Objects.requireNonNullElse(DumpSql.encoding(statement), charset);
        TableName filled = DumpSql.insertedInto(statement);
        if (filled != null
                && (tables.isEmpty() || !tables.get(tables.size() - 1).name().equals(filled))) {
            add(new Table(filled, List.of(), null, null, charset));
        }
    }

    void add(Table table) {
        tables.add(table);
    }

    Table choose(@Nullable String option) {
        List<Table> found = option == null ? tables : named(option, String::equals);
        found = option != null && found.isEmpty() ? named(option, String::equalsIgnoreCase) : found;
        if (found.size() == 1) {
            return found.get(0);
        }
        if (tables.isEmpty()) {
            throw LoadOptions.invalid(
                    "the dump holds no table's rows; make it without --schema-only and without --inserts");
        }
        List<String> names = (found.isEmpty() ? tables : found)
                .stream().map(table -> table.name().toString()).distinct().toList();
        if (!found.isEmpty() && names.size() == 1) {
            throw LoadOptions.invalid("the dump holds rows of " + Names.list(names)
                    + " in several places; dump one database, without --load-via-partition-root");
        }
        throw LoadOptions.invalid((option == null
                        ? "the dump holds several tables"
                        : (found.isEmpty() ? "no table is named " : "several tables are named ") + Excerpt.of(option))
                + "; set the option table to one of " + Names.list(names));
    }

    private List<Table> named(String option, BiPredicate<String, String> same) {
        String unquoted = String.join(".", DumpSql.names(option));
        return tables.stream()
                .filter(table -> Stream.of(table.name().toString(), table.name().name())
                        .anyMatch(name -> same.test(name, option) || same.test(name, unquoted)))
                .toList();
    }

    List<Field> fields(Table table) {
        String definition = definitions.get(table.name());
        if (definition == null) {
            throw LoadOptions.invalid("the dump has no CREATE TABLE for "
                    + Excerpt.of(table.name().toString()) + "; give a column list or a schema");
        }
        Map<String, SqlType> types = DumpSql.types(definition);
        return table.columns().stream()
                .map(name -> new Field(name, types.getOrDefault(name, SqlType.TEXT)))
                .toList();
    }
}
