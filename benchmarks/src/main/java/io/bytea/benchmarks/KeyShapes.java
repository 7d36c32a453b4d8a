package io.bytea.benchmarks;

import java.util.List;
import java.util.concurrent.Callable;

/** Sorts and totals with {@code bytea_key_tuning} on and off, on keys that suit it less than a hash does. */
public final class KeyShapes {
    private static final String HASH = "bytea_digest(%s::bytea, 'sha256')";
    /** The key is made of {@code v}, which is made of a row's number. Rows with one key have one {@code v}. */
    private static final List<Shape> SHAPES = List.of(
            new Shape("short", "4 bytes", "pmod(xxhash64(id), 2000000000)", "v::int::bytea"),
            new Shape("long", "256 random bytes", "id", "bytea_rpad('', 256, " + HASH.formatted("v") + ")"),
            new Shape("equal", "all equal", "CAST(7 AS BIGINT)", HASH.formatted("v")),
            new Shape("skewed", "half of them equal", "if(id % 2 = 0, 1, id)", HASH.formatted("v")),
            new Shape("prefixed", "one start of 16 bytes", "id", tenant("CAST(1 AS BIGINT)")),
            new Shape("tenants", "50 starts of 16 bytes", "id", tenant("(v % 50)")),
            new Shape("ordered", "already in order", "id", "bytea_rpad(v::bytea, 32, x'00')"));

    private record Shape(String name, String title, String number, String key) {}

    private KeyShapes() {}

    private static String tenant(String number) {
        return "substr(%s, 1, 16) || substr(%s, 1, 16)".formatted(HASH.formatted(number), HASH.formatted("v"));
    }

    public static void main(String[] arguments) throws Exception {
        try (KeyTables tables = KeyTables.open(arguments)) {
            if (tables.spark()) {
                System.out.println(
                        "| keys | sort, ms | times as fast | `max`, ms | times as fast |\n| --- | --- | --- | --- | --- |");
            }
            for (Shape shape : SHAPES) {
                if (tables.wants(shape.name())) {
                    measure(tables, shape);
                }
            }
        }
    }

    private static void measure(KeyTables tables, Shape shape) throws Exception {
        tables.write(
                shape.name(),
                "parquet",
                "SELECT %s AS k, v, pmod(xxhash64(id), %s) AS g FROM (SELECT id, %s AS v FROM range(%s))"
                        .formatted(shape.key(), tables.rows() / 20, shape.number(), tables.rows()));
        String table = tables.declare(shape.name(), "parquet", "k BYTEA, v BIGINT, g BIGINT");
        System.out.printf("| %s: %s |", tables.engineName(), shape.title());
        for (String query : List.of(
                KeyTables.SORT.formatted("k", table),
                "SELECT sum(get_byte(m, 3)) FROM (SELECT max(k) AS m FROM %s GROUP BY g) s".formatted(table))) {
            List<Callable<String>> runners =
                    List.of(with("on", tables.race(), query), with("off", tables.race(), query));
            double[] millis = Race.medians(shape.title(), runners, 2, Race.ROUNDS);
            System.out.printf(" %.0f | %.2f |", millis[0], millis[1] / millis[0]);
        }
        System.out.println();
    }

    private static Callable<String> with(String tuning, Race race, String query) {
        return () -> {
            race.run("SET bytea_key_tuning = " + tuning);
            return race.run(query);
        };
    }
}
