package io.bytea.flink.internal;

import io.bytea.ByteaStyle;
import io.bytea.internal.sql.Dialect;
import io.bytea.internal.sql.Place;
import io.bytea.internal.sql.Setting;
import io.bytea.internal.sql.SettingChange;
import io.bytea.internal.sql.Translation;
import io.bytea.internal.sql.Translator;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.table.api.SqlParserException;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Translates statements for Flink, and turns the places in its errors back into places in the user's text. */
public final class Statements {
    private static final Pattern PLACE = Pattern.compile("line (\\d{1,9}), column (\\d{1,9})");

    private Statements() {}

    public static Dialect dialect(TableEnvironment environment) {
        return new Dialect(
                Dialect.Engine.FLINK,
                false,
                false,
                ByteaModule::isBuiltIn,
                Setting.conformingStrings(value(Setting.STANDARD_CONFORMING_STRINGS, environment.getConfig())));
    }

    public static ByteaStyle style(ReadableConfig configuration) {
        return Setting.style(value(Setting.BYTEA_OUTPUT, configuration));
    }

    private static @Nullable String value(Setting setting, ReadableConfig configuration) {
        return configuration.get(ConfigOptions.key(setting.key()).stringType().noDefaultValue());
    }

    /** A reset writes the default, since each job copies the settings to where a removal would not reach. */
    public static void apply(SettingChange change, TableEnvironment environment) {
        environment
                .getConfig()
                .set(
                        change.setting().key(),
                        Objects.requireNonNullElse(
                                change.value(), change.setting().defaultValue()));
    }

    public static <T> T run(TableEnvironment environment, String sql, Function<String, T> engine) {
        Translation translation = Translator.translate(sql, dialect(environment));
        try {
            return engine.apply(translation.sql());
        } catch (StackOverflowError tooDeep) {
            throw Translation.nestedTooDeeply();
        } catch (RuntimeException failure) {
            if (ExceptionUtils.findThrowable(failure, StackOverflowError.class).isPresent()) {
                throw Translation.nestedTooDeeply();
            }
            throw translation.isChanged() ? withOriginalPlaces(failure, translation) : failure;
        }
    }

    private static RuntimeException withOriginalPlaces(RuntimeException failure, Translation translation) {
        Matcher places = PLACE.matcher(String.valueOf(failure.getMessage()));
        if (!(failure instanceof SqlParserException || failure instanceof ValidationException) || !places.find()) {
            return failure;
        }
        UnaryOperator<Place> original = translation.originalPlaces();
        String message = places.replaceAll(
                found -> original.apply(new Place(Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2))))
                        .toString());
        RuntimeException moved = failure instanceof SqlParserException
                ? new SqlParserException(message)
                : new ValidationException(message);
        // Not as the cause, whose places are in the translation.
        moved.addSuppressed(failure);
        return moved;
    }
}
