package io.bytea.internal.file.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.function.Charsets;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the statements of a dump say about its tables. They are in the one form that pg_dump writes. */
final class DumpSql {
    private static final String NAME = "\"(?:[^\"]|\"\")++\"|[^\\s\".,();]++";
    private static final String TABLE = "(?:(" + NAME + ")\\.)?(" + NAME + ")";
    private static final Pattern NAMES = Pattern.compile(NAME);
    private static final Pattern COPY = Pattern.compile("(?s)COPY " + TABLE + " +(?:\\((.*)\\) )?FROM stdin;\\s*");
    private static final Pattern CREATE = Pattern.compile("CREATE (?:UNLOGGED )?TABLE " + TABLE + " \\(");
    private static final Pattern INSERT = Pattern.compile("INSERT INTO " + TABLE);
    private static final Pattern ENCODING = Pattern.compile("SET client_encoding = '(\\w+)';\\s*");
    private static final Pattern COLUMN = Pattern.compile(
            "(?m)^ {4}(" + NAME
                    + ") \"?(double precision|[a-z]+)\"?(?:\\((\\d{1,4})(?:,(\\d{1,4}))?\\))?( with(?:out)? time zone| varying)?(?:\\(\\d+\\))?(\\[])?(?=[\\s,])");

    private static final int WIDEST_DECIMAL = 38;

    /** The schema is empty in a dump by an old release. */
    record TableName(String schema, String name) {
        @Override
        public String toString() {
            return schema.isEmpty() ? name : schema + "." + name;
        }
    }

    record Copy(TableName table, List<String> columns) {}

    private DumpSql() {}

    static @Nullable Copy copy(String statement) {
        Matcher parts = COPY.matcher(statement);
        return parts.matches() ? new Copy(table(parts), names(Objects.toString(parts.group(3), ""))) : null;
    }

    static @Nullable TableName created(String statement) {
        Matcher parts = CREATE.matcher(statement);
        return parts.lookingAt() ? table(parts) : null;
    }

    static @Nullable TableName insertedInto(String statement) {
        Matcher parts = INSERT.matcher(statement);
        return parts.lookingAt() ? table(parts) : null;
    }

    static @Nullable Charset encoding(String statement) {
        Matcher parts = ENCODING.matcher(statement);
        return !parts.matches() ? null : parts.group(1).equals("SQL_ASCII") ? UTF_8 : Charsets.named(parts.group(1));
    }

    /** Each column is on a line of its own. A type that the engines lack is a string. */
    static Map<String, SqlType> types(String create) {
        Map<String, SqlType> types = new HashMap<>();
        COLUMN.matcher(create).results().forEach(column -> {
            SqlType type = SqlType.of(kindOf(column.group(2)));
            if (type.is(Kind.TIMESTAMP) && " with time zone".equals(column.group(5))) {
                type = SqlType.of(Kind.TIMESTAMP_LTZ);
            } else if (column.group(2).equals("numeric") && column.group(4) != null) {
                int precision = Integer.parseInt(column.group(3));
                int scale = Integer.parseInt(column.group(4));
                type = precision <= WIDEST_DECIMAL && scale <= precision ? SqlType.decimal(precision, scale) : type;
            }
            types.putIfAbsent(unquote(column.group(1)), column.group(6) == null ? type : SqlType.array(type));
        });
        return types;
    }

    private static Kind kindOf(String type) {
        return switch (type) {
            case "boolean", "smallint", "bigint", "date", "timestamp" -> Kind.valueOf(type.toUpperCase(Locale.ROOT));
            case "integer" -> Kind.INT;
            case "real" -> Kind.FLOAT;
            case "double precision" -> Kind.DOUBLE;
            case "bytea" -> Kind.BINARY;
            default -> Kind.STRING;
        };
    }

    /** Returns the names in a list of columns, or the parts of a table's name, without their quotes. */
    static List<String> names(String text) {
        return NAMES.matcher(text).results().map(name -> unquote(name.group())).toList();
    }

    private static TableName table(Matcher parts) {
        return new TableName(unquote(Objects.toString(parts.group(1), "")), unquote(parts.group(2)));
    }

    private static String unquote(String name) {
        return name.startsWith("\"") ? name.substring(1, name.length() - 1).replace("\"\"", "\"") : name;
    }
}
