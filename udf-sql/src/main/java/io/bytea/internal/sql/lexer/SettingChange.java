package io.bytea.internal.sql.lexer;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Setting;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code SET} or {@code RESET} of one of bytea's settings.
 *
 * @param value null to go back to the default
 */
public record SettingChange(Setting setting, @Nullable String value) {
    /** Returns the change that the statement asks for, if it is one. */
    public static Optional<SettingChange> parse(String sql, Dialect dialect) {
        Tokens tokens = new Tokens(sql, dialect, 8);
        boolean reset = tokens.is(0, "reset");
        int name = tokens.isAny(1, "session", "local") ? 2 : 1;
        if (!(reset || tokens.is(0, "set")) || name >= tokens.size()) {
            return Optional.empty();
        }
        Optional<Setting> named = Stream.of(Setting.values())
                .filter(setting -> setting.key().equalsIgnoreCase(tokens.unquoted(name)))
                .findAny();
        int operands = tokens.sizeWithoutSemicolons() - name - 1;
        if (named.isEmpty() || tokens.is(name + 1, ".") || (!reset && operands == 0)) {
            return Optional.empty();
        }
        Setting setting = named.get();
        if (reset ? operands != 0 : operands != 2 || !tokens.isAny(name + 1, "=", "to")) {
            throw tokens.error(name, "write SET " + setting.key() + " = value, or RESET " + setting.key());
        }
        try {
            return Optional.of(
                    new SettingChange(setting, reset ? null : setting.normalize(valueAt(tokens, name + 2, dialect))));
        } catch (ByteaException wrong) {
            throw SqlState.withMessage(wrong, wrong.getMessage() + " (" + tokens.place(name + 2) + ")");
        }
    }

    private static String valueAt(Tokens tokens, int index, Dialect dialect) {
        Literals literals = new Literals(tokens, new Edits(tokens), dialect);
        return literals.isLiteral(index) ? Literals.asText(literals.read(index, index)) : tokens.unquoted(index);
    }
}
