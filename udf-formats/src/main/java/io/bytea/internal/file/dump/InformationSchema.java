package io.bytea.internal.file.dump;

import static java.util.stream.Collectors.joining;

import io.bytea.ByteaException;
import io.bytea.internal.file.dump.index.Attribute;
import io.bytea.internal.file.dump.index.Relation;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.dump.section.Extent;
import io.bytea.internal.file.dump.section.Section;
import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.TextRules;
import io.bytea.internal.type.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables that describe a dump. Their rows are made as {@code COPY} text, and read as any table's are. */
final class InformationSchema {
    static final String NAME = "information_schema";
    static final TableName TABLES = new TableName(NAME, "tables");
    static final TableName COLUMNS = new TableName(NAME, "columns");

    private static final String POSITION = "ordinal_position";

    private InformationSchema() {}

    static Relation tables(List<DumpTable> tables) {
        List<List<@Nullable String>> rows = new ArrayList<>();
        for (DumpTable table : tables) {
            Relation.Kind kind = table.relation().kind();
            String type = kind == Relation.Kind.TABLE || kind == Relation.Kind.PARTITIONED
                    ? "BASE TABLE"
                    : kind.name().replace('_', ' ');
            rows.add(Arrays.asList(table.name().schema(), table.name().name(), type, noteOn(table)));
        }
        return relation(TABLES, "table_schema table_name table_type note", rows);
    }

    private static @Nullable String noteOn(DumpTable table) {
        try {
            table.requireReadable();
        } catch (ByteaException refused) {
            return refused.getMessage();
        }
        return table.doubts().isEmpty() ? null : String.join("; ", table.doubts());
    }

    static Relation columns(List<DumpTable> tables, Function<SqlType, String> typeNames) {
        List<List<@Nullable String>> rows = new ArrayList<>();
        for (DumpTable table : tables) {
            int position = 0;
            for (DumpColumn column : table.columns()) {
                PgType type = column.attribute().type();
                String note = column.isStored()
                        ? column.note()
                        : "it is generated, so the dump has no values for it; COPY FROM DATABASE computes them if it can";
                rows.add(Arrays.asList(
                        table.name().schema(),
                        table.name().name(),
                        column.name(),
                        Integer.toString(++position),
                        dataType(type),
                        type.declared().isEmpty() ? null : type.declared(),
                        column.isStored() ? typeNames.apply(column.type()) : null,
                        column.attribute().generation(),
                        note.isEmpty() ? null : note));
            }
        }
        return relation(
                COLUMNS,
                "table_schema table_name column_name " + POSITION
                        + " data_type declared_type engine_type generation_expression note",
                rows);
    }

    private static @Nullable String dataType(PgType type) {
        return type.arrays() > 0
                ? "ARRAY"
                : type.origin() == PgType.Origin.BUILT_IN
                        ? type.name()
                        : type.name().isEmpty() ? null : "USER-DEFINED";
    }

    private static Relation relation(TableName name, String columns, List<List<@Nullable String>> rows) {
        List<String> names = List.of(columns.split(" "));
        String text = rows.stream()
                .map(row -> row.stream().map(InformationSchema::field).collect(joining("\t", "", "\n")))
                .collect(joining());
        return Relation.of(
                name,
                names.stream()
                        .map(column -> Attribute.of(column, column.equals(POSITION) ? "integer" : "text"))
                        .toList(),
                List.of(new Section(new Extent.Inline(text), Section.Syntax.COPY, names, TextRules.USUAL)));
    }

    private static String field(@Nullable String value) {
        return value == null
                ? "\\N"
                : value.replace("\\", "\\\\")
                        .replace("\t", "\\t")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r");
    }
}
