package io.bytea.benchmarks;

import static java.util.stream.Collectors.joining;

import io.bytea.cli.Engine;
import io.bytea.cli.Result;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Times ways to get one answer, in turns, and prints how bytea compares. */
record Race(Engine engine) {
    static final int ROUNDS = Integer.getInteger("rounds", 5);

    static void printHeading() {
        System.out.println(
                "| work | bare scan, ms | bytea, ms | against | ms | times as fast |\n| --- | --- | --- | --- | --- | --- |");
    }

    /** Returns the first row of a statement's result, if it has one. */
    String run(String sql) throws Exception {
        try (Result result = engine.execute(sql)) {
            return result.rows().hasNext()
                    ? result.rows().next().stream().map(String::valueOf).collect(joining("|"))
                    : "";
        }
    }

    /** As {@link #run}, in a DuckDB of its own. */
    static String duckDb(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            statement.execute("SET autoinstall_known_extensions = false");
            try (ResultSet result = statement.executeQuery(sql)) {
                result.next();
                List<String> values = new ArrayList<>();
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    values.add(result.getString(i));
                }
                return String.join("|", values);
            }
        }
    }

    /** Fails unless both expressions give the same value in every row of the table. */
    void checkSame(String ours, String theirs, String table) throws Exception {
        if (!run("SELECT count(*) FROM %s WHERE %s IS DISTINCT FROM %s".formatted(table, ours, theirs))
                .equals("0")) {
            throw new IllegalStateException(ours + " and " + theirs + " disagree");
        }
    }

    /** Puts the column, bytea's expression and the rival's call in turn into the query's {@code %s}. */
    void compareIn(String query, String work, String column, String ours, String theirs) throws Exception {
        String rival = theirs.startsWith("udf") ? "a Java UDF" : "`" + theirs.substring(0, theirs.indexOf('(')) + "`";
        compare(work, query.formatted(column), query.formatted(ours), rival, query.formatted(theirs));
    }

    void compare(String work, String scan, String ours, String rival, String theirs) throws Exception {
        compare(work, scan, ours, rival, () -> run(theirs));
    }

    void compare(String work, String scan, String ours, String rival, Callable<String> theirs) throws Exception {
        List<Callable<String>> runners = List.of(() -> run(ours), theirs, () -> run(scan));
        compare(work, runners.subList(0, scan.isEmpty() ? 2 : 3), rival, ROUNDS);
    }

    /** Takes bytea's way, the rival's, and perhaps a bare scan. */
    static void compare(String work, List<Callable<String>> runners, String rival, int rounds) throws Exception {
        double[] millis = medians(work, runners, 2, rounds);
        String scan = runners.size() < 3 ? "" : Long.toString(Math.round(millis[2]));
        double ratio = millis[1] / millis[0];
        System.out.printf("| %s | %s | %.0f | %s | %.0f | %.2f |%n", work, scan, millis[0], rival, millis[1], ratio);
    }

    /** In milliseconds, after one round to warm up. The first runners, as many as {@code agreeing}, must give one answer. */
    static double[] medians(String work, List<Callable<String>> runners, int agreeing, int rounds) throws Exception {
        double[][] millis = new double[runners.size()][rounds + 1];
        Set<String> answers = new HashSet<>();
        for (int round = 0; round <= rounds; round++) {
            for (int i = 0; i < runners.size(); i++) {
                long start = System.nanoTime();
                String answer = runners.get(i).call();
                millis[i][round] = (System.nanoTime() - start) / 1e6;
                if (i < agreeing) {
                    answers.add(answer);
                }
            }
        }
        if (answers.size() != 1) {
            throw new IllegalStateException("the answers to " + work + " differ: " + answers);
        }
        return Stream.of(millis)
                .mapToDouble(times -> Arrays.stream(times).skip(1).sorted().toArray()[rounds / 2])
                .toArray();
    }
}
