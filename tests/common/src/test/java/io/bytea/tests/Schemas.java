package io.bytea.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.bytea.internal.type.SqlType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Makes a seeded database with what dumps get wrong: partitions, inheritance, domains, odd names and dropped columns. */
public final class Schemas {
    /** The value is an expression of the integer {@code i}. The text has {@code @} for the value, and gives what {@link #show} does. */
    private record Type(String name, String value, String text) {}

    private static final String HEX = "encode(@, 'hex')";
    private static final String MICROS = "(extract(epoch FROM @) * 1000000)::bigint::text";
    private static final List<Type> TYPES = List.of(
            new Type("integer", "i * -7", "@::text"),
            new Type("bigint", "i * 1234567890123", "@::text"),
            new Type("boolean", "i % 2 = 0", "@::text"),
            new Type("bytea", "substr(sha256(int4send(i)) || '\\x005c270a'::bytea, i % 37 + 1)", HEX),
            new Type("lib.hash", "sha256(int4send(i))", HEX),
            new Type("lib.\"Key\"", "sha256(int4send(-i))", HEX),
            new Type(
                    "text",
                    "(ARRAY['', E'two\\nlines;\\n\\\\.\\n', '\\N', 'é''s \"q\", {x}', E'\\t\\r', 'NULL', '$$ -- /*'])[i % 7 + 1]",
                    "@"),
            new Type("lib.mood", "(ARRAY['sad', 'it''s fine'])[i % 2 + 1]", "@::text"),
            new Type("uuid", "md5(i::text)", "@::text"),
            new Type("numeric(12,3)", "i / -8.0", "trim_scale(@)::text"),
            new Type("numeric", "i * 1e15 + 0.000000001", "trim_scale(@)::text"),
            new Type(
                    "double precision",
                    "CASE i % 9 WHEN 0 THEN '-Infinity' ELSE i / 7::float8 END",
                    "encode(float8send(@), 'hex')"),
            new Type("date", "date '2024-01-02' - i * 40000", "(@ - date '1970-01-01')::text"),
            new Type("timestamp(3)", "timestamp '2024-01-02 03:04:05.678' + i * interval '1 day'", MICROS),
            new Type("timestamptz", "timestamptz '1890-01-02 03:04:05.678901+00' + i * interval '4000 days'", MICROS));
    private static final List<String> NAMES = List.of(
            "plain", "Mixed Case", "select", "values", "a\"b", "a.b", "é;'", "x$$", "-- y", "(z,", "back\\slash");
    private static final List<String> SCHEMAS = List.of("public", "app", "\"Odd; schema\"");

    private final Random random;
    private final StringBuilder sql = new StringBuilder();
    private final Map<String, Type> typeOfColumn = new HashMap<>(Map.of("k", TYPES.get(0)));
    private int names;

    public Schemas(long seed) {
        random = new Random(seed);
        sql.append("""
        CREATE SCHEMA lib; CREATE SCHEMA app; CREATE SCHEMA "Odd; schema";
        CREATE DOMAIN lib.hash AS bytea CHECK (length(VALUE) = 32);
        CREATE DOMAIN lib."Key" AS lib.hash;
        CREATE TYPE lib.mood AS ENUM ('sad', 'it''s fine');
        CREATE TABLE last (k integer PRIMARY KEY);
        CREATE FUNCTION f() RETURNS void LANGUAGE sql BEGIN ATOMIC INSERT INTO last VALUES (1); INSERT INTO last VALUES (2); END;
        CREATE FUNCTION g() RETURNS text LANGUAGE sql AS $$ SELECT ';
        COPY public.last (k) FROM stdin;
        ' $$;
        CREATE VIEW v AS SELECT * FROM last;
        CREATE TABLE nothing ();
        INSERT INTO nothing DEFAULT VALUES;
        SELECT lo_from_bytea(0, ''), lo_from_bytea(4000000000, '\\x1f8b0800'), lo_from_bytea(0, decode(repeat('00ff5c27', 20000), 'hex'));
        """);
        for (int i = 0; i < 2; i++) {
            plainTable();
            inheritance();
            partitions();
        }
    }

    public String sql() {
        return sql.toString();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String name() {
        return any(NAMES) + (names++ < 1 ? "" : "_" + names);
    }

    public static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    private String tableName() {
        return any(SCHEMAS) + "." + quote(name());
    }

    private List<String> columns() {
        List<String> columns = new ArrayList<>();
        for (int i = 2 + random.nextInt(4); i > 0; i--) {
            Type type = any(TYPES);
            String text =
                    "(SELECT '[' || coalesce(string_agg(coalesce(%s, 'null'), ', ' ORDER BY n), '') || ']' FROM unnest(@) WITH ORDINALITY AS u(e, n) HAVING @ IS NOT NULL)"
                            .formatted(type.text().replace("@", "e"));
            columns.add(name());
            typeOfColumn.put(
                    columns.get(columns.size() - 1),
                    random.nextInt(4) > 0
                            ? type
                            : new Type(
                                    type.name() + "[]",
                                    "(ARRAY[(%s)::%s, NULL::%2$s])[1:i %% 3]".formatted(type.value(), type.name()),
                                    text));
        }
        return columns;
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private void create(String table, List<String> columns, String rest) {
        sql.append("CREATE TABLE %s (dropped text, %s) %s; ALTER TABLE %1$s DROP dropped;\n"
                .formatted(
                        table,
                        columns.stream()
                                .map(column -> quote(column) + " "
                                        + typeOfColumn.get(column).name())
                                .collect(joining(", ")),
                        rest));
    }

    private void fill(String table, List<String> columns, int rows) {
        String values = columns.stream()
                .map(column -> column.equals("k")
                        ? "i"
                        : "CASE WHEN (i + %d) %% 6 > 0 THEN (%s)::%s END"
                                .formatted(
                                        random.nextInt(6),
                                        typeOfColumn.get(column).value(),
                                        typeOfColumn.get(column).name()))
                .collect(joining(", "));
        sql.append("INSERT INTO %s (%s) SELECT %s FROM generate_series(1, %d) AS i;\n"
                .formatted(table, columns.stream().map(Schemas::quote).collect(joining(", ")), values, rows));
    }

    private void plainTable() {
        String table = tableName();
        List<String> columns = joined(List.of("k"), columns());
        create(table, columns, "");
        sql.append("ALTER TABLE %s ADD twice bigint GENERATED ALWAYS AS (2 * k) STORED;\n".formatted(table));
        fill(table, columns, 20);
        create(tableName(), columns(), "");
    }

    private void inheritance() {
        List<String> above = new ArrayList<>();
        List<String> columns = List.of();
        for (int depth = 0; depth < 3; depth++) {
            String table = tableName();
            List<String> own = columns();
            create(table, own, above.isEmpty() ? "" : "INHERITS (" + String.join(", ", above) + ")");
            columns = joined(columns, own);
            fill(table, columns, random.nextInt(3) * 7);
            above.add(table);
        }
    }

    private void partitions() {
        String root = tableName();
        List<String> columns = joined(List.of("k"), columns());
        create(root, columns, "PARTITION BY RANGE (k)");
        sql.append("CREATE TABLE %s PARTITION OF %s FOR VALUES FROM (0) TO (10);\n".formatted(tableName(), root));
        String middle = attach(root, columns, "PARTITION BY HASH (k)", "DEFAULT");
        for (int remainder = 0; remainder < 2; remainder++) {
            attach(middle, columns, "", "FOR VALUES WITH (MODULUS 2, REMAINDER " + remainder + ")");
        }
        fill(root, columns, 30);
    }

    private String attach(String parent, List<String> columns, String rest, String bounds) {
        String table = tableName();
        List<String> shuffled = new ArrayList<>(columns);
        Collections.shuffle(shuffled, random);
        create(table, shuffled, rest);
        sql.append("ALTER TABLE %s ATTACH PARTITION %s %s;\n".formatted(parent, table, bounds));
        return table;
    }

    /** Returns the SQL for a column's value as {@link #show} gives it. */
    public String text(String column) {
        return "coalesce(" + typeOfColumn.get(column).text().replace("@", quote(column)) + ", 'null')";
    }

    /** Takes a value as the readers give it. */
    public static String show(SqlType type, Object value) {
        if (value instanceof Object[] items) {
            return Stream.of(items)
                    .map(item -> show(type.part(0), item))
                    .toList()
                    .toString();
        }
        if (value instanceof byte[] bytes) {
            return type.isBinary() ? HexFormat.of().formatHex(bytes) : new String(bytes, UTF_8);
        }
        if (value instanceof Instant time) {
            return Long.toString(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000);
        }
        if (value instanceof Double number) {
            return HexFormat.of().toHexDigits(Double.doubleToLongBits(number));
        }
        if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros().toPlainString();
        }
        return String.valueOf(value instanceof LocalDate day ? day.toEpochDay() : value);
    }
}
