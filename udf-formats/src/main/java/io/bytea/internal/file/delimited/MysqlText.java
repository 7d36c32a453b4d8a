package io.bytea.internal.file.delimited;

import io.bytea.internal.file.delimited.TextDialect.HeaderPlace;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.scalar.ValueTexts;
import java.nio.ByteBuffer;
import java.util.List;

/** What MySQL's {@code SELECT ... INTO OUTFILE} and {@code mysqldump --tab} write: raw bytes, with backslash escapes. */
record MysqlText(String usualDelimiter) implements TextDialect {
    private static final String CONTROLS = "\0\b\n\r\t\032";
    private static final String LETTERS = "0bnrtZ";

    @Override
    public Delimiters delimiters(LoadOptions options) {
        boolean enclosed = usualDelimiter.equals(",") && options.quotes() != LoadOptions.Quotes.NONE;
        // A carriage return is not escaped, so only a line feed can end a row.
        return Delimiters.escaped(usualDelimiter, enclosed ? "\"" : null, "\n", options);
    }

    @Override
    public List<String> usualNullMarkers(LoadOptions options) {
        return List.of("\\N");
    }

    @Override
    public HeaderPlace headerPlace() {
        return HeaderPlace.FIRST_LINE;
    }

    @Override
    public byte unescape(ByteBuffer in) {
        byte letter = in.get();
        int control = LETTERS.indexOf(letter);
        return control < 0 ? letter : (byte) CONTROLS.charAt(control);
    }

    @Override
    public String escapedControls() {
        return CONTROLS;
    }

    @Override
    public byte escaped(byte b) {
        int control = CONTROLS.indexOf(b);
        return control < 0 ? b : (byte) LETTERS.charAt(control);
    }

    @Override
    public ValueTexts.Booleans booleans() {
        return ValueTexts.Booleans.DIGITS;
    }
}
