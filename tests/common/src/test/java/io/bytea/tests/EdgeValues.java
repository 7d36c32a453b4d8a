package io.bytea.tests;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The table {@code e}, in PostgreSQL and in an engine: three columns of each type, such as {@code t0} to {@code t2}, full of edge values. */
final class EdgeValues {
    /** By the letters of a form's signature. The capitals are further types of the same kind. */
    static final Map<Character, String> TYPES = Map.ofEntries(
            Map.entry('b', "bytea"),
            Map.entry('t', "text"),
            Map.entry('i', "int4"),
            Map.entry('S', "int2"),
            Map.entry('L', "int8"),
            Map.entry('n', "numeric(12, 3)"),
            Map.entry('N', "numeric(38, 2)"),
            Map.entry('f', "float8"),
            Map.entry('R', "float4"),
            Map.entry('l', "bool"),
            Map.entry('d', "date"),
            Map.entry('m', "timestamp"),
            Map.entry('z', "timestamptz"),
            Map.entry('B', "bytea[]"),
            Map.entry('T', "text[]"),
            Map.entry('I', "int4[]"));

    private static final Map<Character, List<String>> VALUES = Map.ofEntries(
            Map.entry('b', List.of("", "\\x00", "\\xff", "\\x80ff", "a", "ab", "a%", "_")),
            Map.entry(
                    't',
                    List.of(
                            "",
                            " ",
                            "a",
                            "ab",
                            " ab a ",
                            "a%",
                            "_",
                            "!",
                            "😀",
                            "語😀a",
                            "\\",
                            "a\nb\t",
                            "it's \"b\"",
                            "NULL",
                            "0",
                            "-12",
                            " 0x1F ",
                            "1.5",
                            "1e2",
                            "{1,NULL}",
                            "2024-02-29",
                            "2024-02-29 23:59:59.5+02",
                            "%s",
                            "%L %I",
                            "^a.?$")),
            Map.entry('i', List.of("0", "1", "1", "2", "3", "-1", "-2", "7", "-7", "233", "70000")),
            Map.entry('S', List.of("0", "2", "-1", "32767", "-32768")),
            Map.entry('L', List.of("0", "2", "-1", "-7", "2147483648", "9223372036854775807", "-9223372036854775808")),
            Map.entry('n', List.of("0", "0.5", "1.5", "2.5", "-2.5", "-0.001", "3", "999999999.999")),
            Map.entry('N', List.of("0", "2.5", "-3", "3000000000.75")),
            Map.entry('f', List.of("0", "-0", "0.5", "2.5", "-1.5", "3", "1e10", "1e308", "NaN", "-Infinity")),
            Map.entry('R', List.of("0", "0.1", "2.5", "-3", "3e38")),
            Map.entry('l', List.of("t", "f")),
            Map.entry('d', List.of("2024-01-31", "1969-12-31")),
            Map.entry('m', List.of("2024-01-31 00:00:00", "1969-12-31 23:59:59.5")),
            Map.entry('z', List.of("2024-01-31 01:00:00+02", "1969-12-31 23:59:59.5+00")),
            Map.entry('B', List.of("{}", "{NULL}", "{a}", "{a,NULL,ab}", "{\"\",\"\\\\xff\",a,a}")),
            Map.entry('T', List.of("{}", "{NULL}", "{a}", "{a,NULL,ab}", "{\"\",😀,\"NULL\",\"a b\",a}")),
            Map.entry('I', List.of("{}", "{NULL}", "{1}", "{1,NULL,2}", "{-1,0,1,1}")));

    private static final int ROWS = 120;

    private EdgeValues() {}

    /** Flink's names are case-sensitive, so a capital is written as two letters. */
    static String column(char type, int index) {
        return (Character.isUpperCase(type) ? "w" + Character.toLowerCase(type) : String.valueOf(type)) + index % 3;
    }

    static Postgres create(Sql sql, Path folder) throws Exception {
        Random random = new Random(DialectContract.SEED);
        List<Character> types = TYPES.keySet().stream().sorted().toList();
        String columns = "id int4"
                + types.stream()
                        .flatMap(type ->
                                IntStream.range(0, 3).mapToObj(i -> ", " + column(type, i) + " " + TYPES.get(type)))
                        .collect(joining());
        StringJoiner rows = new StringJoiner(", ");
        for (int id = 0; id < ROWS; id++) {
            StringJoiner row = new StringJoiner(", ", "(", ")").add(Integer.toString(id));
            for (char type : types) {
                List<String> values = VALUES.get(type);
                for (int i = 0; i < 3; i++) {
                    // The first column of a type has each value, and the others meet it by chance.
                    int pick = i == 0 ? id % (values.size() + 1) : random.nextInt(values.size() + 1);
                    row.add(
                            pick == values.size()
                                    ? "NULL"
                                    : "'" + values.get(pick).replace("'", "''") + "'");
                }
            }
            rows.add(row.toString());
        }
        Postgres postgres = Postgres.shared();
        postgres.execute("SET timezone = 'UTC'; DROP TABLE IF EXISTS e; CREATE TABLE e (" + columns
                + "); INSERT INTO e VALUES " + rows);
        postgres.execute(
                "CREATE OR REPLACE FUNCTION attempt_on(expression text, n int) RETURNS text LANGUAGE plpgsql AS $f$ DECLARE result text; BEGIN EXECUTE 'SELECT (' || expression || ')::text FROM e WHERE id = ' || n INTO result; RETURN result; EXCEPTION WHEN OTHERS THEN RETURN 'error ' || SQLSTATE; END $f$");
        postgres.copyTo(folder.resolve("e.copy"), "COPY e TO STDOUT");
        String declared = columns.replace("timestamptz", sql.isSpark() ? "timestamp_ltz" : "timestamp_ltz(6)")
                .replace("timestamp,", sql.isSpark() ? "timestamp_ntz," : "timestamp(6),");
        sql.named("e", declared, folder.resolve("e.copy"), "type", "postgres");
        return postgres;
    }
}
