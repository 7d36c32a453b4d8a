package io.bytea.internal.file.postgres;

import io.bytea.internal.codec.Hex;
import io.bytea.internal.file.delimited.Delimiters;
import io.bytea.internal.file.delimited.TextDialect;
import io.bytea.internal.file.delimited.TextDialect.HeaderPlace;
import io.bytea.internal.file.plan.LoadOptions;
import java.nio.ByteBuffer;
import java.util.List;

/** What PostgreSQL's {@code COPY} writes by default. */
public final class PostgresText implements TextDialect {
    private static final String CONTROLS = "\b\f\n\r\t\013";
    private static final String LETTERS = "bfnrtv";

    @Override
    public Delimiters delimiters(LoadOptions options) {
        return Delimiters.escaped("\t", options);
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
        if (startsWithDigit(in, 8)) {
            return number(in, 8, 3);
        }
        byte letter = in.get();
        int control = LETTERS.indexOf(letter);
        return control >= 0
                ? (byte) CONTROLS.charAt(control)
                : letter == 'x' && startsWithDigit(in, 16) ? number(in, 16, 2) : letter;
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

    private static byte number(ByteBuffer in, int radix, int maxDigits) {
        int value = 0;
        for (int i = 0; i < maxDigits && startsWithDigit(in, radix); i++) {
            value = value * radix + Hex.digit(in.get());
        }
        return (byte) value;
    }

    private static boolean startsWithDigit(ByteBuffer in, int radix) {
        return in.hasRemaining() && Character.digit(in.get(in.position()), radix) >= 0;
    }
}
