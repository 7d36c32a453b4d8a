package io.bytea.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Sorts, joins and totals on binary keys beside the same on integers, and look-ups beside the engine's reader. */
public final class Keys {
    private static final String HASH = "bytea_digest((%s)::bytea, 'sha256')";
    private static final String ADDRESS = "bytea_lpad(substr(" + HASH + ", 1, 20), 32, x'00')";
    /** Eight bytes of a key, as an integer that sorts as they do. */
    private static final String NUMBER = "substr(%s, %s, 8)::bigint ^ (-9223372036854775807 - 1)";

    private static final String COLUMNS = "h BYTEA, hn BIGINT, a BYTEA, an BIGINT, v BIGINT, g BIGINT, payload BYTEA";

    private final KeyTables tables;

    private Keys(KeyTables tables) {
        this.tables = tables;
    }

    public static void main(String[] arguments) throws Exception {
        try (KeyTables tables = KeyTables.open(arguments)) {
            if (tables.spark()) {
                System.out.println(
                        "| work | bytea, ms | against | ms | times its speed | DuckDB, ms |\n| --- | --- | --- | --- | --- | --- |");
            }
            new Keys(tables).run();
        }
    }

    private void run() throws Exception {
        String numbered = "SELECT id, %s AS h, pmod(xxhash64(id), %s) AS v FROM range(%s)"
                .formatted(HASH.formatted("id"), tables.rows() / 10, tables.rows());
        tables.write(
                "events",
                "parquet",
                "SELECT h, %s AS hn, a, %s AS an, v, pmod(xxhash64(h), %s) AS g, bytea_digest(h, 'sha512') AS payload FROM (SELECT *, %s AS a FROM (%s))"
                        .formatted(
                                NUMBER.formatted("h", 1),
                                NUMBER.formatted("a", 13),
                                tables.rows() / 20,
                                ADDRESS.formatted("v"),
                                numbered));
        tables.write(
                "accounts",
                "parquet",
                "SELECT a, %s AS an, id AS w FROM (SELECT id, %s AS a FROM range(%s))"
                        .formatted(NUMBER.formatted("a", 13), ADDRESS.formatted("id"), tables.rows() / 10));
        String events = tables.declare("events", "parquet", COLUMNS);
        tables.declare("accounts", "parquet", "a BYTEA, an BIGINT, w BIGINT");
        besideIntegers("hashes", "`ORDER BY h`", "h", KeyTables.SORT::formatted);
        besideIntegers("addresses", "`ORDER BY a`", "a", KeyTables.SORT::formatted);
        besideIntegers(
                "join",
                "a join on `a`",
                "a",
                (key, table) -> "SELECT sum(v + w) FROM %2$s e JOIN %3$s c ON e.%1$s = c.%1$s"
                        .formatted(key, table, table.replace("events", "accounts")));
        besideIntegers(
                "max",
                "`max(h)` for each group",
                "h",
                (key, table) -> "SELECT sum(g) FROM (SELECT g, max(%s) AS m FROM %s GROUP BY g) s WHERE m >= %s"
                        .formatted(key, table, key.equals("h") ? "unhex('f0')" : 0x70L << 56));
        String all = "SELECT h, v, payload FROM " + events;
        lookUp("plain", "Parquet", "parquet", all);
        lookUp(
                "bloom",
                "Parquet with a bloom filter",
                "parquet",
                "OPTIONS ('parquet.bloom.filter.enabled#h' 'true') " + all);
        lookUp(
                "orc",
                "ORC with a bloom filter",
                "orc",
                "OPTIONS (compression 'snappy', 'orc.bloom.filter.columns' 'h') " + all);
        lookUp(
                "text",
                "Parquet with `\\x` text",
                "parquet",
                "SELECT h::text AS h, v, payload::text AS payload FROM " + events);
    }

    /** The query takes the key and the table. */
    private void besideIntegers(String work, String title, String key, BinaryOperator<String> query) throws Exception {
        if (tables.wants(work)) {
            compare(
                    title,
                    query.apply(key, "events_parquet"),
                    "a `BIGINT`",
                    query.apply(key + "n", "events_parquet"),
                    query.apply(key, tables.inDuckDb("events")));
        }
    }

    private void lookUp(String folder, String title, String format, String rows) throws Exception {
        if (!tables.wants(folder)) {
            return;
        }
        tables.write(folder, format, rows);
        boolean isText = folder.equals("text");
        String columns = "h %1$s, v BIGINT, payload %1$s";
        String ours = tables.declare(folder, "bytea", columns.formatted("BYTEA"));
        String theirs = tables.declare(folder, format, columns.formatted(isText ? "STRING" : "BYTEA"));
        String key = tables.race().run("SELECT encode(" + HASH.formatted("CAST(1234567 AS BIGINT)") + ", 'hex')");
        String query = "SELECT v, octet_length(%s) FROM %s WHERE %s = %s";
        String payload = isText ? "unhex(substr(payload, 3))" : "payload";
        String hash = isText ? "unhex(substr(h, 3))" : "h";
        compare(
                "`WHERE h = …`, " + title,
                query.formatted("payload", ours, "h", "x'" + key + "'"),
                isText ? "its reader and `unhex`" : "its reader",
                query.formatted(payload, theirs, hash, "x'" + key + "'"),
                format.equals("orc")
                        ? null
                        : query.formatted(payload, tables.inDuckDb(folder), hash, "unhex('" + key + "')"));
    }

    private void compare(String title, String ours, String rival, String theirs, @Nullable String duckDb)
            throws Exception {
        Race race = tables.race();
        List<Callable<String>> runners = new ArrayList<>(List.of(() -> race.run(ours), () -> race.run(theirs)));
        if (tables.spark() && duckDb != null) {
            runners.add(() -> Race.duckDb(duckDb));
        }
        double[] millis = Race.medians(title, runners, runners.size(), Race.ROUNDS);
        System.out.printf("| %s: %s | %.0f | %s | %.0f |", tables.engineName(), title, millis[0], rival, millis[1]);
        System.out.printf(" %.2f | %s |%n", millis[1] / millis[0], millis.length > 2 ? Math.round(millis[2]) : "");
    }
}
