package io.bytea.internal.hooks;

import io.bytea.internal.sql.dialect.SourcePosition;
import io.bytea.internal.sql.lexer.Translation;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Finds positions in an engine's messages. This is best effort: a message of another form is left as it is. */
public final class ErrorPositions {
    private static final Pattern POSITION = Pattern.compile("line (\\d{1,9}), column (\\d{1,9})");

    private ErrorPositions() {}

    /** Returns the message with its positions moved from the translation to what the user wrote. */
    public static String inOriginal(String message, Translation translation) {
        UnaryOperator<SourcePosition> original = translation.originalPlaces();
        return translation.isChanged()
                ? POSITION.matcher(message)
                        .replaceAll(found -> original.apply(new SourcePosition(
                                        Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2))))
                                .toString())
                : message;
    }
}
