package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.cli.Failures;
import io.bytea.internal.sql.dialect.EngineSql.Engine;
import io.bytea.internal.sql.typing.ExpressionTree;
import io.bytea.internal.sql.typing.Form;
import io.bytea.internal.sql.typing.Form.Treatment;
import io.bytea.internal.sql.typing.Forms;
import io.bytea.internal.sql.typing.LongCalls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Strict mode, against a real PostgreSQL. Any difference fails. */
public interface StrictContract extends Contract {
    String STRICT = "SET bytea_dialect = postgres; SET bytea_strict = on; ";

    Set<String> NOT_ON_EVERY_ENGINE = Set.of(
            "bit_and",
            "bit_or",
            "bit_xor",
            "bool_and",
            "bool_or",
            "every",
            "any_value",
            "random",
            "array_reverse",
            "btrim");

    /** An expression over {@link EdgeValues}, with its type and its value in each row as PostgreSQL has them. */
    record Sample(String expression, String type, List<String> values) {
        /** Returns null if PostgreSQL has no such form. */
        static Sample of(String written, Postgres postgres) throws SQLException {
            String type;
            try {
                type = postgres.rows("SELECT pg_typeof((SELECT " + written + " FROM e LIMIT 0))")
                        .get(0);
            } catch (SQLException refused) {
                assertThat(refused.getSQLState()).as(written).isIn("42883", "42804", "42846", "42725");
                return null;
            }
            // The engines print these in their own ways.
            String expression = type.endsWith("[]")
                    ? "(" + written + ")::text"
                    : type.startsWith("timestamp")
                            ? "(" + written
                                    + ")::timestamp = ANY(ARRAY[m0, z0::timestamp, '2024-02-29', '2024-02-29 21:59:59.5', '2023-12-31'])"
                            : written;
            String value = written.contains(" OVER ")
                    ? "(" + expression + ")::text"
                    : "attempt_on($q$" + expression + "$q$, id)";
            return new Sample(expression, type, postgres.rows("SELECT " + value + " FROM e ORDER BY id"));
        }

        List<Integer> failingRows() {
            return IntStream.range(0, values.size())
                    .filter(id -> values.get(id).startsWith("error ") || isBeyondTheEngines(values.get(id)))
                    .boxed()
                    .toList();
        }

        /** No engine's decimal holds these, and its floats stand in for a few of PostgreSQL's decimals. */
        private boolean isBeyondTheEngines(String value) {
            return type.equals("numeric") && value.matches("-?\\d{22}.*|NaN|-?Infinity");
        }

        String guarded() {
            List<Integer> failing = failingRows();
            // One text, since a long list is slow to plan.
            String mask = IntStream.range(0, values.size())
                    .mapToObj(id -> failing.contains(id) ? "00" : "01")
                    .collect(joining());
            return failing.isEmpty()
                    ? expression
                    : "CASE WHEN get_byte('\\x" + mask + "', id) = 1 THEN " + expression + " END";
        }

        boolean agrees(int id, String ours) {
            String theirs = values.get(id);
            if (theirs.equals(ours)
                    || !type.matches("numeric|real|double precision")
                    || theirs.equals("NULL")
                    || ours.equals("NULL")) {
                return theirs.equals(ours);
            }
            double expected = Double.parseDouble(theirs);
            double actual = Double.parseDouble(ours);
            return Double.compare(expected, actual) == 0
                    || Math.abs(expected - actual) <= 1e-13 * Math.abs(expected) + (type.equals("numeric") ? 1e-15 : 0);
        }
    }

    private Engine engine() {
        return sql().engine().dialect().engine().engine();
    }

    @Test
    default void eachFormGivesPostgresAnswerOnEdgeValues(@TempDir Path folder) throws Exception {
        Postgres postgres = EdgeValues.create(sql(), folder);
        sql().rows(STRICT);
        Map<String, Sample> samples = new LinkedHashMap<>();
        List<String> notInPostgres = new ArrayList<>();
        Set<String> failures = new LinkedHashSet<>();
        for (Form form : Forms.ALL) {
            if (form.treatment() == Treatment.REFUSED || !form.engines().contains(engine())) {
                continue;
            }
            List<Sample> own = new ArrayList<>();
            for (String name : form.names()) {
                Form first = Forms.named(name, engine()).get(0);
                boolean isLacking = isLacking(name)
                        || (first.treatment() == Treatment.REFUSED
                                && first.signatures().contains("*"));
                List<String> written = isLacking ? List.of() : FormSamples.of(form, name);
                int before = own.size();
                for (String expression : written) {
                    Sample sample =
                            samples.containsKey(expression) ? samples.get(expression) : Sample.of(expression, postgres);
                    if (sample != null) {
                        own.add(sample);
                        samples.put(expression, sample);
                    }
                }
                if (!written.isEmpty() && own.size() == before) {
                    notInPostgres.add(name + " " + form.signatures());
                }
            }
            // A failing query takes long, so only one of each row's is run. The core's tests have the rest.
            own.stream()
                    .filter(sample -> form.treatment() == Treatment.TRANSLATED)
                    .flatMap(sample -> sample.failingRows().stream()
                            .filter(id -> sample.values().get(id).startsWith("error "))
                            .map(id -> "SELECT " + sample.expression() + " FROM e WHERE id = " + id))
                    .findFirst()
                    .ifPresent(failures::add);
        }
        List<String> differences = new ArrayList<>();
        for (List<Sample> batch : LongCalls.partition(List.copyOf(samples.values()), 80)) {
            differences.addAll(differences(batch));
        }
        assertThat(differences).isEmpty();
        assertThat(notInPostgres).containsExactly("to_hex [b]");
        assertThat(samples).hasSizeGreaterThan(500);
        assertThat(failures)
                .hasSizeGreaterThan(10)
                .allSatisfy(
                        query -> assertThat(sql().error(query)).as(query).doesNotContain("bytea_strict", "Exception"));
    }

    /** The engine refuses these itself. */
    private boolean isLacking(String name) {
        return NOT_ON_EVERY_ENGINE.contains(name)
                && !sql().engine().dialect().engine().hasFunction(name);
    }

    private List<String> differences(List<Sample> batch) {
        List<List<String>> rows;
        try {
            rows = sql().cells(batch.stream()
                    .map(Sample::guarded)
                    .collect(joining(",\n", "SELECT ", ", id AS n FROM e ORDER BY n")));
        } catch (IllegalStateException failure) {
            return batch.size() == 1
                    ? List.of(batch.get(0).expression() + " fails: " + Failures.describe(failure))
                    : LongCalls.partition(batch, (batch.size() + 1) / 2).stream()
                            .flatMap(half -> differences(half).stream())
                            .toList();
        }
        return IntStream.range(0, batch.size())
                .boxed()
                .flatMap(column -> {
                    Sample sample = batch.get(column);
                    List<Integer> failing = sample.failingRows();
                    return IntStream.range(0, rows.size())
                            .filter(id -> !failing.contains(id)
                                    && !sample.agrees(id, rows.get(id).get(column)))
                            .limit(1)
                            .mapToObj(id -> "%s in row %d is %s, not %s"
                                    .formatted(
                                            sample.expression(),
                                            id,
                                            rows.get(id).get(column),
                                            sample.values().get(id)));
                })
                .toList();
    }

    /** The functions and operators that the engine has, but does not list. */
    default Stream<String> unlistedFunctions() throws Exception {
        return Stream.empty();
    }

    @Test
    default void theTableHasEveryNameThatTheEngineSharesWithPostgres() throws Exception {
        Set<String> theirs =
                Set.copyOf(Postgres.shared().rows("SELECT proname FROM pg_proc UNION SELECT oprname FROM pg_operator"));
        List<String> shared = Stream.concat(sql().rows("SHOW FUNCTIONS").stream(), unlistedFunctions())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .filter(theirs::contains)
                .map(name -> name.matches("[<>]=?|<>") ? ExpressionTree.COMPARISON : name)
                .distinct()
                .toList();
        assertThat(shared)
                .hasSizeGreaterThan(80)
                .filteredOn(name -> Forms.named(name, engine()).isEmpty())
                .isEmpty();
    }

    @Test
    default void aViewKeepsItsStrictnessOrItsLackOfIt(@TempDir Path folder) throws Exception {
        String query =
                " AS SELECT CAST(n + 0.75 AS int) AS c, n # 1 AS x, sum(n) OVER (ORDER BY nullif(n, 1)) AS s, ARRAY[n]::text LIKE '{%' AS a FROM t";
        sql().table("n INT", Files.writeString(folder.resolve("a.csv"), "1\n2\n"))
                .rows("SET bytea_dialect = postgres; CREATE TEMPORARY VIEW lax" + query
                        + "; SET bytea_strict = on; CREATE TEMPORARY VIEW kept" + query);
        try {
            assertThat(sql().rows("SELECT * FROM lax")).containsExactlyInAnyOrder("1|0|1|false", "2|3|3|false");
            assertThat(sql().rows("RESET bytea_strict; RESET bytea_dialect; SELECT * FROM kept"))
                    .containsExactlyInAnyOrder("2|0|3|true", "3|3|2|true");
        } finally {
            sql().rows("DROP %s VIEW lax; DROP %<s VIEW kept".formatted(sql().isSpark() ? "" : "TEMPORARY"));
        }
    }
}
