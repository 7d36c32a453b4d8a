package io.bytea.internal.file.delimited;

import io.bytea.internal.file.delimited.TextDialect.HeaderPlace;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.scalar.ValueTexts;
import java.util.List;

/** What SQL Server's tools write. NULL is the word from sqlcmd and Management Studio, and an empty field from bcp. */
record SqlServerText(String usualDelimiter) implements TextDialect {
    @Override
    public Delimiters delimiters(LoadOptions options) {
        return Delimiters.quoted(usualDelimiter, options);
    }

    @Override
    public List<String> usualNullMarkers(LoadOptions options) {
        return List.of("", "NULL");
    }

    @Override
    public HeaderPlace headerPlace() {
        return HeaderPlace.FIRST_LINES;
    }

    @Override
    public boolean marksEmptyWithZero() {
        return true;
    }

    @Override
    public ValueTexts.Booleans booleans() {
        return ValueTexts.Booleans.DIGITS;
    }
}
