package io.bytea.internal.file.vertica;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.delimited.Delimiters;
import io.bytea.internal.file.delimited.TextDialect;
import io.bytea.internal.file.delimited.TextDialect.HeaderPlace;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import java.util.List;

/** What Vertica's {@code COPY} reads by default. */
public final class VerticaText implements TextDialect {
    @Override
    public Delimiters delimiters(LoadOptions options) {
        return Delimiters.escaped("|", options);
    }

    @Override
    public List<String> usualNullMarkers(LoadOptions options) {
        return List.of("");
    }

    @Override
    public boolean allowsClosingDelimiter() {
        return true;
    }

    @Override
    public boolean hasBracketedArrays() {
        return true;
    }

    @Override
    public boolean foldsNullMarker() {
        return true;
    }

    @Override
    public HeaderPlace headerPlace() {
        return HeaderPlace.NOWHERE;
    }

    @Override
    public BytesFormat usualBytes() {
        return BytesFormat.ESCAPE;
    }

    @Override
    public byte[] bytes(Column column, Text field, TextEncoding encoding) {
        return column.fromBytes(requireNonNull(Escape.decode(encoding.protectTrails(field), ErrorMode.RAISE)));
    }
}
