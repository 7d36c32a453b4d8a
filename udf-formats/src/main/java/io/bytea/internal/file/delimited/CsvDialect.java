package io.bytea.internal.file.delimited;

import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.file.delimited.TextDialect.HeaderPlace;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.WrittenBy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CSV and TSV, as Firebolt reads them unless {@code written-by} names another program. */
public enum CsvDialect implements TextDialect {
    CSV(","),
    TSV("\t");

    private final String usualDelimiter;

    CsvDialect(String usualDelimiter) {
        this.usualDelimiter = usualDelimiter;
    }

    /** The rules for this kind of file as the program that {@code written-by} names writes it. */
    public TextDialect as(@Nullable WrittenBy program) {
        if (program == WrittenBy.MYSQL) {
            return new MysqlText(usualDelimiter);
        }
        return program == WrittenBy.SQLSERVER ? new SqlServerText(usualDelimiter) : this;
    }

    @Override
    public Delimiters delimiters(LoadOptions options) {
        return Delimiters.quoted(usualDelimiter, options);
    }

    @Override
    public List<String> usualNullMarkers(LoadOptions options) {
        return options.isFireboltsCsv() ? List.of("", "\\N") : List.of("");
    }

    @Override
    public HeaderPlace headerPlace() {
        return HeaderPlace.FIRST_LINES;
    }

    @Override
    public byte[] bytes(Column column, Text field, TextEncoding encoding) {
        if (field.startsWith('\\', 'x')) {
            return column.fromText(field);
        }
        return Utf8.firstMalformed(field) >= 0
                ? column.fromBytes(field.copy())
                : column.fromText(encoding.protectTrails(field));
    }
}
