package io.bytea.internal.sql.dialect;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Flink's SQL. */
public record FlinkSql(Predicate<String> functions) implements EngineSql {
    @Override
    public Engine engine() {
        return Engine.FLINK;
    }

    @Override
    public boolean has(Feature feature) {
        return switch (feature) {
            case CHARSET_STRINGS, SLASH_COMMENTS, ARRAY_BRACKETS, ESCAPE_EXPRESSIONS, STRICT_GRAMMAR -> true;
            case BINARY_LENGTHS, STATEMENT_SETS, COMPILED_PLANS, QUANTIFIED_SUBQUERIES, UNNEST -> true;
            case SHARED_RANDOM_VALUES -> true;
            default -> false;
        };
    }

    @Override
    public boolean hasFunction(String name) {
        return functions.test(name);
    }

    @Override
    public OperatorTable operators() {
        return OperatorTable.FLINK;
    }

    @Override
    public @Nullable String bitwiseOperator(String postgres) {
        return null;
    }

    @Override
    public String quote(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    @Override
    public String textExpression(String text) {
        return quote(text);
    }

    @Override
    public String options(Map<String, String> options) {
        return options.entrySet().stream()
                .map(option -> quote(option.getKey()) + " = " + quote(option.getValue()))
                .collect(joining(", ", " WITH (", ") "));
    }

    @Override
    public String binaryType() {
        return "BYTES";
    }

    @Override
    public String timestampType(boolean zoned, String precision) {
        return (zoned ? "TIMESTAMP_LTZ(" : "TIMESTAMP(") + precision + ")";
    }

    @Override
    public @Nullable String typeName(String standard, boolean hasLength) {
        return standard.equals("real") ? "FLOAT" : null;
    }

    @Override
    public String fileMetadataAdvice() {
        return "declare a column with METADATA FROM 'file.path', 'file.size' or 'file.modification-time'";
    }

    @Override
    public String propertiesKeyword(boolean creating) {
        return creating ? "WITH" : "";
    }
}
