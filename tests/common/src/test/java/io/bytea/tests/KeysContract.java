package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sorts, joins and totals on binary keys give the same rows with {@code bytea_key_tuning} on as off. */
public interface KeysContract extends Contract {
    /** More than a sorter takes as its sample, also in one run of ties. */
    int KEY_ROWS = 24_000;

    /** Declares {@code t}, and returns its keys in hex. They share long starts, are prefixes of one another, and repeat. */
    default List<String> declareKeys(Path folder) throws IOException {
        Random random = new Random(DialectContract.SEED);
        String[] starts = {"", "00".repeat(12), "ff".repeat(130), "80".repeat(9), "80".repeat(9) + "7f".repeat(9)};
        List<String> keys = new ArrayList<>();
        StringBuilder file = new StringBuilder();
        for (int id = 0; id < KEY_ROWS; id++) {
            byte[] end = new byte[random.nextInt(4)];
            for (int at = 0; at < end.length; at++) {
                end[at] = (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(2) - 1);
            }
            String key = random.nextInt(20) == 0
                    ? null
                    : starts[random.nextInt(starts.length)] + HexFormat.of().formatHex(end);
            keys.add(key);
            file.append("%d,%s,%d\n".formatted(id, key == null ? "" : "\\x" + key, random.nextInt(40)));
        }
        sql().table("id INT, k BYTEA, g INT", Files.writeString(folder.resolve("keys.csv"), file));
        return keys;
    }

    private String plan(String tuning, String query) {
        return String.join("\n", sql().rows("SET bytea_key_tuning = " + tuning + "; EXPLAIN " + query));
    }

    /** Returns the rows. */
    private List<String> assertTuningChangesOnlyThePlan(String step, String query) {
        assertThat(plan("off", query)).doesNotContain(step);
        List<String> plain = sql().rows(query);
        assertThat(plan("DEFAULT", query)).contains(step);
        assertThat(sql().rows(query)).as(query).isNotEmpty().isEqualTo(plain);
        return plain;
    }

    @Test
    default void tunedSortsKeepTheOrder(@TempDir Path folder) throws IOException {
        List<String> keys = declareKeys(folder);
        for (boolean descending : new boolean[] {false, true}) {
            for (boolean nullsFirst : new boolean[] {false, true}) {
                // Hex sorts as the bytes do.
                Comparator<String> values = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
                Comparator<Integer> order = Comparator.comparing(
                        keys::get, nullsFirst ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
                String query = "SELECT id FROM t ORDER BY k %s NULLS %s, id DESC"
                        .formatted(descending ? "DESC" : "ASC", nullsFirst ? "FIRST" : "LAST");
                assertThat(sql().rows(query))
                        .as(query)
                        .isEqualTo(IntStream.range(0, KEY_ROWS)
                                .boxed()
                                .sorted(order.thenComparing(Comparator.reverseOrder()))
                                .map(String::valueOf)
                                .toList());
            }
        }
        assertTuningChangesOnlyThePlan(
                "ByteaSort",
                "SELECT id, row_number() OVER (PARTITION BY g ORDER BY k DESC, id), count(*) OVER (PARTITION BY k), rank() OVER (ORDER BY k) FROM t ORDER BY id");
    }

    @Test
    default void tunedJoinsAndTotalsKeepTheRows(@TempDir Path folder) throws IOException {
        declareKeys(folder);
        assertTuningChangesOnlyThePlan(
                "ByteaSort",
                "SELECT /*+ SHUFFLE_MERGE(b) */ a.k, count(*), sum(CAST(b.id AS BIGINT)) FROM t a LEFT JOIN (SELECT * FROM t WHERE g = 0) b ON a.k = b.k GROUP BY a.k ORDER BY a.k");
        sql().rows(sql().isSpark() ? "" : "SET 'table.optimizer.agg-phase-strategy' = 'TWO_PHASE'");
        try {
            assertThat(
                            assertTuningChangesOnlyThePlan(
                                    "bytea_extreme_so_far",
                                    "SELECT g, substring(k, 1, 0) AS e, min(k), max(k) FROM t GROUP BY g, substring(k, 1, 0) ORDER BY g, e"))
                    .hasSize(80);
            assertTuningChangesOnlyThePlan(
                    "bytea_extreme_so_far", "SELECT g, bytea_max(k) FROM t GROUP BY g ORDER BY g");
            for (String needsAllRows : List.of("count(*)", "max(k) FILTER (WHERE id > 7)")) {
                assertThat(plan("on", "SELECT min(k), " + needsAllRows + " FROM t GROUP BY g"))
                        .doesNotContain("bytea_extreme");
            }
        } finally {
            sql().rows(sql().isSpark() ? "" : "RESET 'table.optimizer.agg-phase-strategy'");
        }
    }

    @Test
    default void aPlanWithoutBinaryKeysIsLeftAlone(@TempDir Path folder) throws IOException {
        sql().table("id INT, k BYTEA, s STRING", Files.writeString(folder.resolve("a.csv"), "1,a,b\n"));
        assertThat(
                        plan(
                                "on",
                                "SELECT k, m FROM t JOIN (SELECT id, max(s) AS m FROM t GROUP BY id) u ON t.id = u.id ORDER BY m"))
                .contains("Sort")
                .doesNotContain("ByteaSort", "bytea_extreme");
        assertThat(sql().error("SET bytea_key_tuning = fast")).contains("bytea_key_tuning", "use on, off");
    }

    /** Every other row has a number that does not fit, and would be an error if it were converted. */
    @Test
    default void aFilterOnBytesReachesTheReader(@TempDir Path folder) {
        assumeParquetIsWritten();
        String rows =
                "SELECT CAST(k AS BYTEA) AS k, n FROM (VALUES ('a', 999), ('bb', 1), ('bc', 2), ('d', 999)) v(k, n)";
        sql().rows(
                        sql().isSpark()
                                ? "INSERT OVERWRITE DIRECTORY '" + folder + "' USING parquet " + rows
                                : "CREATE TEMPORARY TABLE stored (k BYTES, n INT) WITH ('connector' = 'filesystem', 'format' = 'parquet', 'path' = '"
                                        + folder + "'); INSERT INTO stored " + rows + "; DROP TEMPORARY TABLE stored");
        sql().table("k BYTEA, n TINYINT", folder).rows("SET bytea_dialect = postgres");
        for (String filter : List.of(
                "k IN ('bb', 'bc')",
                "k = ANY(ARRAY['bb'::bytea, 'bc'::bytea])",
                "k BETWEEN 'b' AND 'c'",
                "bytea_starts_with(k, x'62')",
                "k LIKE 'b%'")) {
            assertThat(sql().rows("SELECT n FROM t WHERE " + filter)).as(filter).containsExactlyInAnyOrder("1", "2");
        }
        assertThat(sql().error("SELECT n FROM t WHERE k LIKE 'b_' OR k LIKE '%d'"))
                .contains("out of range");
    }
}
