package io.bytea.tests.flink;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static org.apache.flink.table.api.Expressions.$;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.bytea.Bytea;
import io.bytea.ByteaStyle;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.flink.ByteaExpressions;
import io.bytea.tests.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each of Flink's aggregates and window functions on bytes, and on the text of the same values, and compares. */
class AggregatesTest extends OnFlink {
    private static final String MINI_BATCH =
            "table.exec.mini-batch.enabled=true table.exec.mini-batch.size=7 table.exec.mini-batch.allow-latency=1h";
    private static final String GROUPED = "SELECT g{, %s} FROM changes GROUP BY g";
    private static final String COLUMNS =
            "i INT, g INT, b BYTEA, a ARRAY<BYTEA>, r ROW<n INT, x BYTEA>, b_text STRING, a_text STRING, r_text STRING, ts TIMESTAMP(3)";

    @TempDir
    static Path folder;

    private static List<String> calls;

    /** Where a call can stand. The part in braces is repeated for each call. */
    enum Place {
        APPENDING(true, GROUPED.replace("changes", "events"), ""),
        RETRACTING(true, GROUPED, ""),
        FILTERED(true, "SELECT 0{, %s FILTER (WHERE g > 0)} FROM changes", ""),
        TWO_PHASES(true, GROUPED, MINI_BATCH + " table.optimizer.agg-phase-strategy=TWO_PHASE"),
        SPLIT(true, GROUPED, MINI_BATCH + " table.optimizer.distinct-agg.split.enabled=true"),
        HOPPING(
                true,
                "SELECT g, window_end{, %s} FROM TABLE(HOP(TABLE events, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND)) GROUP BY g, window_start, window_end",
                ""),
        SESSIONS(
                true,
                "SELECT g, SESSION_END(ts, INTERVAL '4' SECOND){, %s} FROM events GROUP BY g, SESSION(ts, INTERVAL '4' SECOND)",
                ""),
        RUNNING(true, "SELECT i{, %s OVER (PARTITION BY g ORDER BY ts)} FROM events", ""),
        SLIDING_ROWS(true, "SELECT i{, %s OVER (PARTITION BY g ORDER BY ts ROWS 2 PRECEDING)} FROM events", ""),
        SLIDING_RANGE(true, "SELECT i{, %s OVER (ORDER BY ts RANGE INTERVAL '3' SECOND PRECEDING)} FROM events", ""),
        OUT_OF_TIME(
                true,
                "SELECT i{, %s OVER (PARTITION BY g ORDER BY j)} FROM (SELECT *, mod(7 * i, 61) AS j FROM events)",
                ""),
        BATCH_GROUPS(false, GROUPED.replace("changes", "events"), ""),
        BATCH_RUNNING(false, "SELECT i{, %s OVER (PARTITION BY g ORDER BY i)} FROM events", ""),
        BATCH_SLIDING(
                false, "SELECT i{, %s OVER (ORDER BY i ROWS BETWEEN 2 PRECEDING AND 1 FOLLOWING)} FROM events", "");

        final boolean streams;
        final String query;
        final String settings;

        Place(boolean streams, String query, String settings) {
            this.streams = streams;
            this.query = query;
            this.settings = settings;
        }

        String with(List<String> calls) {
            int open = query.indexOf('{');
            int close = query.indexOf('}');
            return calls.stream()
                    .map(query.substring(open + 1, close)::formatted)
                    .collect(joining("", query.substring(0, open), query.substring(close + 1)));
        }
    }

    /** Few values, so that many are equal. */
    @BeforeAll
    static void writeRows() throws IOException {
        Random random = new Random(24);
        List<String> values = Arrays.asList("\\x", "\\x00", "\\x7f", "\\x80", "\\x80ff", "\\xff", null);
        List<String> events = new ArrayList<>();
        List<String> changes = new ArrayList<>();
        List<String> live = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            String b = values.get(random.nextInt(values.size()));
            List<String> a = i % 9 == 0
                    ? null
                    : random.ints(random.nextInt(3), 4, 7).mapToObj(values::get).toList();
            String x = values.get(random.nextInt(4, 7));
            events.add(
                    "{\"i\": %d, \"g\": %d, \"b\": %s, \"a\": %s, \"r\": %s, \"b_text\": %3$s, \"a_text\": %s, \"r_text\": %s, \"ts\": \"2026-01-01 00:00:%1$02d\"}"
                            .formatted(
                                    i,
                                    random.nextInt(3),
                                    json(b),
                                    a == null
                                            ? null
                                            : a.stream()
                                                    .map(AggregatesTest::json)
                                                    .toList(),
                                    i % 8 == 0 ? null : "{\"n\": %d, \"x\": %s}".formatted(i % 2, json(x)),
                                    json(a == null ? null : shown(a)),
                                    json(i % 8 == 0 ? null : "{n=%d, x=%s}".formatted(i % 2, x))));
            live.add(events.get(i));
            changes.add("{\"op\": \"c\", \"after\": %s}".formatted(events.get(i)));
            if (random.nextInt(5) < 3) {
                changes.add("{\"op\": \"d\", \"before\": %s}".formatted(live.remove(random.nextInt(live.size()))));
            }
        }
        Files.write(folder.resolve("events"), events);
        Files.write(folder.resolve("changes"), changes);
    }

    private static String json(String text) {
        return text == null ? null : '"' + text.replace("\\", "\\\\") + '"';
    }

    /** Bytes as their text, and a multiset in an order. */
    private static String shown(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> shown(entry.getKey()) + "=" + shown(entry.getValue()))
                    .sorted()
                    .collect(joining(", ", "{", "}"));
        }
        return value instanceof List<?> items
                ? items.stream().map(AggregatesTest::shown).toList().toString()
                : value instanceof byte[] bytes ? Bytea.toText(bytes, ByteaStyle.HEX) : String.valueOf(value);
    }

    private static FlinkEngine engine(boolean streams, String settings) {
        FlinkEngine engine = new FlinkEngine(CLUSTER, streams);
        new Sql(engine).rows("""
            SET bytea_dialect = postgres;
            CREATE TABLE events (%s, WATERMARK FOR ts AS ts - INTERVAL '1' SECOND) WITH ('connector' = 'filesystem', 'path' = '%s/events', 'format' = 'bytea-json');
            CREATE TABLE changes (%1$s) WITH ('connector' = 'filesystem', 'path' = '%2$s/changes', 'format' = 'bytea-debezium-json', 'bytea-debezium-json.bytes' = 'cast')
            """.formatted(COLUMNS, folder));
        Stream.of(settings.split(" "))
                .filter(setting -> !setting.isEmpty())
                .map(setting -> setting.split("="))
                .forEach(setting -> engine.environment().getConfig().set(setting[0], setting[1]));
        return engine;
    }

    /** The rows that are left at the end. */
    private static List<String> run(Table table) throws Exception {
        List<String> rows = new ArrayList<>();
        try (CloseableIterator<Row> changes = table.execute().collect()) {
            changes.forEachRemaining(row -> {
                String text = shown(FlinkEngine.values(row, false));
                assertThat(
                                row.getKind() == RowKind.INSERT || row.getKind() == RowKind.UPDATE_AFTER
                                        ? rows.add(text)
                                        : rows.remove(text))
                        .as("retracted %s", text)
                        .isTrue();
            });
        }
        return rows.stream().sorted().toList();
    }

    /** Every function of this release that takes one string, and the calls that have more to them. LISTAGG and SINGLE_VALUE have tests of their own. */
    private static List<String> calls() throws Exception {
        if (calls == null) {
            TableEnvironment tables = engine(false, "").environment();
            calls = Stream.concat(
                            Stream.concat(ContractsTest.operatorNames(), Stream.of(tables.listFunctions()))
                                    .map(name -> name.toLowerCase(Locale.ROOT))
                                    .distinct()
                                    .filter(name -> name.matches("\\w+")
                                            && !name.matches(".*bytea.*|json_.*|auxiliary_group|listagg|single_value"))
                                    .filter(name -> catchThrowable(() -> tables.sqlQuery(
                                                    "SELECT " + name + "(b_text) OVER (ORDER BY i) FROM events"))
                                            == null)
                                    .sorted()
                                    .map(name -> name + "(?)"),
                            Stream.of(
                                    "count(DISTINCT ?)",
                                    "max(DISTINCT ?)",
                                    "collect(DISTINCT ?)",
                                    "lag(?, 2, ?)",
                                    "array_agg(? IGNORE NULLS)",
                                    "json_arrayagg(? NULL ON NULL)",
                                    "json_objectagg(KEY CAST(i AS STRING) VALUE ?)"))
                    .toList();
            assertThat(calls).contains("collect(?)", "max(?)", "first_value(?)", "lead(?)", "approx_count_distinct(?)");
        }
        return calls;
    }

    @Tag("exhaustive")
    @ParameterizedTest
    @EnumSource(
            names = {"RETRACTING", "SPLIT", "SLIDING_ROWS"},
            mode = EnumSource.Mode.EXCLUDE)
    void bytesGiveWhatTheirTextGivesInEveryPlace(Place place) throws Exception {
        bytesGiveWhatTheirTextGives(place);
    }

    @ParameterizedTest
    @EnumSource(names = {"RETRACTING", "SPLIT", "SLIDING_ROWS"})
    void bytesGiveWhatTheirTextGives(Place place) throws Exception {
        TableEnvironment tables = engine(place.streams, place.settings).environment();
        List<String> planned = calls().stream()
                .filter(call ->
                        catchThrowable(() -> tables.explainSql(place.with(List.of(call.replace("?", "b_text")))))
                                == null)
                .toList();
        // Flink splits a distinct aggregate only among these. Out of time it fails on the others, on text too.
        List<String> splittable = planned.stream()
                .filter(call -> call.matches(
                        place == Place.OUT_OF_TIME
                                ? "(count|min|max|first_value|last_value)\\(\\?.*"
                                : "(count|min|max)\\(.*"))
                .toList();
        List<String> compared = place == Place.SPLIT || place == Place.OUT_OF_TIME ? splittable : planned;
        // Flink 1.20 has no windows over another order than time.
        assumeFalse(place == Place.OUT_OF_TIME && planned.isEmpty());
        assertThat(compared).hasSizeGreaterThan(4);
        // In batch mode Flink refuses a collection or an estimate beside a DISTINCT, and changes the rows' order.
        for (List<String> together : compared.stream()
                .collect(partitioningBy(call -> place == Place.BATCH_GROUPS
                        && call.matches("(approx_.*|.*_value|array_agg|collect|json_.*)\\(.*(?<!DISTINCT \\?\\))")))
                .values()) {
            if (!together.isEmpty()) {
                String query = place.with(onEachColumn(together, ""));
                assertThat(run(tables.sqlQuery(query)))
                        .as(query)
                        .isNotEmpty()
                        .isEqualTo(run(tables.sqlQuery(place.with(onEachColumn(together, "_text")))));
            }
        }
    }

    /** The text of an array or a row has another order, and another form in JSON. */
    private static List<String> onEachColumn(List<String> calls, String suffix) {
        return calls.stream()
                .flatMap(call -> Stream.of("b", "a", "r")
                        .limit(call.matches("(min|max|json_.*)\\(.*") ? 1 : 3)
                        .map(column -> call.replace("?", column + suffix)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ranksAndSubqueriesTakeBytes(boolean streams) throws Exception {
        TableEnvironment tables = engine(streams, "").environment();
        List<String> queries = new ArrayList<>(List.of(
                "SELECT i, (SELECT b@ FROM events WHERE i = 2), (SELECT a@ FROM events WHERE i = 3), (SELECT r@ FROM events WHERE i = 4), (SELECT b@ FROM events WHERE i < 0) FROM events",
                "SELECT i, (SELECT b@ FROM events AS f WHERE f.i = e.k) FROM (SELECT i, i + 1 AS k FROM events) AS e",
                "SELECT g, i FROM (SELECT *, row_number() OVER (PARTITION BY g ORDER BY b@ DESC, i) AS n FROM events) WHERE n <= 3",
                "SELECT i, first_value(a@), last_value(r@), count(DISTINCT g) FROM events GROUP BY i",
                "SELECT g, count(DISTINCT b@), count(DISTINCT a@), max(b@), min(b@) FROM events GROUP BY ROLLUP (g)"));
        if (!streams) {
            queries.add("SELECT g, lag(max(b@), 1, '\\x00') OVER (ORDER BY g) FROM events GROUP BY g");
            queries.add(
                    "SELECT i, rank() OVER w, dense_rank() OVER w, percent_rank() OVER w,  count(*) OVER w FROM events WINDOW w AS (PARTITION BY g ORDER BY b@ DESC NULLS FIRST)");
        }
        for (String query : queries) {
            assertThat(run(tables.sqlQuery(query.replace("@", ""))))
                    .as(query)
                    .isNotEmpty()
                    .isEqualTo(run(tables.sqlQuery(query.replace("@", "_text"))));
        }
        assertThatThrownBy(() -> run(tables.sqlQuery("SELECT (SELECT b FROM events)")))
                .hasStackTraceContaining("more than one");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void arraysAndRowsHavePostgresOrder(boolean streams) throws Exception {
        String rows =
                "SELECT ARRAY[x, y] AS a, ROW(n, x) AS r FROM (VALUES (-1, '\\x80'::bytea, '\\x01'::bytea), (1, '\\x80', NULL::bytea), (1, '\\x7fff', '\\xff'), (-1, '\\x8000', '\\x')) AS v(n, x, y)";
        for (String dialect : List.of("RESET bytea_dialect", "SET bytea_dialect = postgres")) {
            FlinkEngine engine = engine(streams, "");
            new Sql(engine).rows(dialect);
            assertThat(run(engine.environment()
                            .sqlQuery("SELECT min(a), max(a), max(a) FILTER (WHERE a[1] = x'80'), min(r), max(r) FROM ("
                                    + rows + ")")))
                    .containsExactly(
                            "[[\\x7fff, \\xff], [\\x8000, \\x], [\\x80, null], {EXPR$0=-1, EXPR$1=\\x80}, {EXPR$0=1, EXPR$1=\\x80}]");
        }
    }

    @Test
    void listaggJoinsBytesInFlinksOrder() throws Exception {
        TableEnvironment tables = engine(true, "").environment();
        String rows = " FROM events WHERE i < 9";
        assertThat(run(tables.sqlQuery(
                        "SELECT encode(listagg(b), 'hex'), encode(listagg(DISTINCT b, '\\x00ff') FILTER (WHERE i > 1), 'hex'), encode(listagg(b, x'01'), 'hex')"
                                + rows)))
                .isEqualTo(run(tables.sqlQuery(
                        "SELECT listagg(encode(b, 'hex'), '2c'), listagg(DISTINCT encode(b, 'hex'), '00ff') FILTER (WHERE i > 1), listagg(encode(b, 'hex'), '01')"
                                + rows)));
        assertThat(run(tables.sqlQuery("SELECT encode(listagg(b, '\\x00'::bytea) OVER (ORDER BY ts), 'hex')" + rows)))
                .isEqualTo(run(tables.sqlQuery("SELECT listagg(encode(b, 'hex'), '00') OVER (ORDER BY ts)" + rows)));
    }

    @Test
    void ourOwnAggregatesTakeDistinctUnderRetraction() throws Exception {
        TableEnvironment tables = engine(true, "").environment();
        String query =
                "SELECT g, bit_xor(@b), bit_or(@b), bytea_histogram(@b)[129], cardinality(bytea_array_agg(@b)), cardinality(array_agg(@b)), string_agg(@b, ',') FROM %s GROUP BY g";
        assertThat(run(tables.sqlQuery(query.replace("@", "DISTINCT ").formatted("changes"))))
                .hasSize(3)
                .isEqualTo(
                        run(tables.sqlQuery(query.replace("@", "").formatted("(SELECT DISTINCT g, b FROM changes)"))));
        assertThatThrownBy(() -> tables.explainSql("SELECT bit_xor(b) OVER (ORDER BY i) FROM events"))
                .hasStackTraceContaining("bytea_bit_xor cannot run on a stream over an order that is not time");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTableApiAgrees(boolean streams) throws Exception {
        TableEnvironment tables = engine(streams, "").environment();
        Table source = tables.from(streams ? "changes" : "events");
        Function<String, Table> query = column -> source.groupBy($("g"))
                .select(
                        $("g"),
                        $(column).max(),
                        $(column).min(),
                        $(column).count().distinct(),
                        $(column).firstValue(),
                        $(column).lastValue());
        assertThat(run(query.apply("b"))).hasSize(3).isEqualTo(run(query.apply("b_text")));
        assertThat(run(source.select($("b").collect(), $("b").arrayAgg())))
                .isEqualTo(run(source.select($("b_text").collect(), $("b_text").arrayAgg())));
        Table keys = tables.fromValues(
                DataTypes.ROW(DataTypes.FIELD("k", DataTypes.BINARY(1).notNull())),
                Row.of((Object) new byte[] {-1}),
                Row.of((Object) new byte[] {1}));
        assertThat(run(keys.select(
                        $("k").max(),
                        ByteaExpressions.byteaStringAgg($("k"), "\\x00"),
                        ByteaExpressions.byteaBitOr("a"))))
                .containsExactly("[\\xff, \\x0100ff, \\x61]");
        assertThatThrownBy(() -> source.select(ByteaExpressions.byteaMax($("b_text"))))
                .hasStackTraceContaining("must be bytes, but is text");
    }
}
