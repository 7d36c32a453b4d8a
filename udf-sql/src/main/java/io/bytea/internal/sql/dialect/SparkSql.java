package io.bytea.internal.sql.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Spark's SQL under a session's settings.
 *
 * @param rawStrings false under Spark's legacy reading of literals
 * @param isSpark4 Spark 4 added {@code ::} and the shift operators
 */
public record SparkSql(boolean doubleQuotedStrings, boolean rawStrings, boolean isSpark4, Predicate<String> functions)
        implements EngineSql {
    @Override
    public Engine engine() {
        return Engine.SPARK;
    }

    @Override
    public boolean has(Feature feature) {
        return switch (feature) {
            case DOUBLE_QUOTED_STRINGS -> doubleQuotedStrings;
            case EXACT_RAW_STRINGS -> rawStrings;
            case COLON_CASTS -> isSpark4;
            case BACKSLASH_ESCAPES, RAW_STRINGS, NESTED_COMMENTS, VARIANT_PATHS -> true;
            case POSTGRES_TEXT_RULES, VIEWS_AS_TEXT -> true;
            default -> false;
        };
    }

    @Override
    public boolean hasFunction(String name) {
        return functions.test(name);
    }

    @Override
    public OperatorTable operators() {
        return OperatorTable.SPARK;
    }

    @Override
    public @Nullable String bitwiseOperator(String postgres) {
        return postgres.equals("#") ? "^" : isSpark4 || postgres.length() == 1 ? postgres : null;
    }

    /** Spark would substitute a variable after a dollar. */
    @Override
    public String quote(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("$", "\\u0024") + "'";
    }

    /** Spark joins adjacent literals, so a quote or a variable is cut in two. */
    @Override
    public String textExpression(String text) {
        return rawStrings
                ? "r'" + text.replace("'", "' r\"'\" r'").replace("${", "$' r'{") + "'"
                : "CAST(X'" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "' AS STRING)";
    }

    @Override
    public String options(Map<String, String> options) {
        return options.entrySet().stream()
                .map(option -> quote(option.getKey()) + " " + quote(option.getValue()))
                .collect(joining(", ", " OPTIONS (", ") "));
    }

    @Override
    public String binaryType() {
        return "BINARY";
    }

    @Override
    public String timestampType(boolean zoned, String precision) {
        return zoned ? "TIMESTAMP_LTZ" : "TIMESTAMP_NTZ";
    }

    @Override
    public @Nullable String typeName(String standard, boolean hasLength) {
        return switch (standard) {
            case "varchar" -> hasLength ? null : "STRING";
            case "character varying" -> hasLength ? "VARCHAR" : "STRING";
            case "double precision" -> "DOUBLE";
            default -> null;
        };
    }

    @Override
    public String fileMetadataAdvice() {
        return "use _metadata.file_path, or another field of _metadata";
    }

    @Override
    public String propertiesKeyword(boolean creating) {
        return "TBLPROPERTIES";
    }
}
