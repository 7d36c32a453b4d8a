package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.ByteaStyle;
import io.bytea.cli.Values;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.flink.ByteaFlink;
import io.bytea.tests.CryptoContract;
import io.bytea.tests.LoadingContract;
import io.bytea.tests.Processes;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Savepoints of the aggregates that keep or count every row, whose rows are retracted after the restore. */
class PayloadStateTest extends OnFlink {
    private static final int ROWS = 200;
    private static final String JOINED = "string_agg(b, ',' ORDER BY k DESC), bytea_histogram(b)";
    private static final String COLLECTED = "bytea_concat_agg(b, '\\x2c', -k, false), bytea_array_agg(b, b, true)";
    private static final String SUMMED =
            "uint256_sum(decrypt(encrypt(b, bytea_secret('words'), 'aes'), bytea_secret('words'), 'aes')), count(*)";
    private static final String PACKED =
            "first_value(b), collect(substr(b, 1, 1)), max(ARRAY[b])[1], count(DISTINCT ROW(k, b))";

    /** Each of four groups keeps its latest number, so every row but the first few retracts one. */
    private static final String RETRACTING =
            " FROM (SELECT k, bytea(CAST(max(f0) AS SMALLINT)) AS b FROM (SELECT f0, CASE WHEN f0 = 0 THEN 3 ELSE mod(f0, 3) END AS k FROM numbers) GROUP BY k)";

    private static volatile Row last;

    private static boolean note(Row row) {
        last = row;
        return true;
    }

    private static JobClient start(String query, Path savepoint) throws Exception {
        StreamExecutionEnvironment streams = streamsFrom(savepoint).setParallelism(1);
        StreamTableEnvironment tables = StreamTableEnvironment.create(streams);
        tables.createTemporaryView(
                "numbers",
                streams.fromSource(
                        new DataGeneratorSource<>(
                                n -> n, ROWS, RateLimiterStrategy.perSecond(savepoint == null ? 10 : ROWS), Types.LONG),
                        WatermarkStrategy.noWatermarks(),
                        "numbers"));
        tables.toChangelogStream(ByteaFlink.query(tables, "SELECT " + query))
                .filter(PayloadStateTest::note)
                .sinkTo(new DiscardingSink<>());
        last = null;
        return streams.executeAsync();
    }

    /** The group of the number 0 is only in the savepoint. */
    private static void finishFrom(String aggregates, Path savepoint) throws Exception {
        start(aggregates + RETRACTING, savepoint).getJobExecutionResult().get();
        assertThat(last.<byte[]>getFieldAs(0)).asHexString().isEqualTo("00002C00C52C00C72C00C6");
        if (aggregates.equals(COLLECTED)) {
            assertThat(last.<byte[][]>getFieldAs(1)).isDeepEqualTo(new byte[][] {
                {0, 0}, {0, (byte) 197}, {0, (byte) 198}, {0, (byte) 199}
            });
            return;
        }
        Long[] counts = last.getFieldAs(1);
        assertThat(counts[0]).isEqualTo(5);
        assertThat(Stream.of(counts).mapToLong(count -> count).sum()).isEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {JOINED, COLLECTED})
    void aStoppedJobGoesOn(String aggregates, @TempDir Path folder) throws Exception {
        JobClient job = start(aggregates + RETRACTING, null);
        Processes.await("all four groups", () -> last != null && last.<byte[]>getFieldAs(0).length == 11);
        Path savepoint =
                Path.of(URI.create(job.stopWithSavepoint(false, folder.toString(), SavepointFormatType.CANONICAL)
                        .get()));

        finishFrom(aggregates, savepoint);
    }

    @Test
    void aSumGoesOnFromASavepointThatHoldsNoSecret(@TempDir Path folder) throws Exception {
        JobClient job = start(SUMMED + RETRACTING, null);
        Processes.await("all four groups", () -> last != null && last.<Long>getFieldAs(1) == 4);
        Path savepoint =
                Path.of(URI.create(job.stopWithSavepoint(false, folder.toString(), SavepointFormatType.CANONICAL)
                        .get()));
        assertThat(savepoint.resolve("_metadata"))
                .content(StandardCharsets.ISO_8859_1)
                .doesNotContain(CryptoContract.PASSWORD);
        assertThat(savepoint.toFile().list()).containsExactly("_metadata");
        finishSumFrom(savepoint);
    }

    private static void finishSumFrom(Path savepoint) throws Exception {
        start(SUMMED + RETRACTING, savepoint).getJobExecutionResult().get();
        assertThat(last.<byte[]>getFieldAs(0)).asHexString().isEqualTo("%064X".formatted(197 + 198 + 199));
    }

    @Tag("stored")
    @Test
    void theStoredSavepointsOpen() throws Exception {
        finishFrom(JOINED, LoadingContract.FIXTURES.resolve("flink-savepoint-payloads"));
        finishFrom(COLLECTED, LoadingContract.FIXTURES.resolve("flink-savepoint-collected"));
        finishSumFrom(LoadingContract.FIXTURES.resolve("flink-savepoint-sums"));
    }

    @Tag("stored")
    @Test
    void theStoredSavepointsOfFlinksOwnAggregatesOpen() throws Exception {
        start(PACKED + RETRACTING, LoadingContract.FIXTURES.resolve("flink-savepoint-packed"))
                .getJobExecutionResult()
                .get();
        assertThat(new Values(ByteaStyle.HEX).text(FlinkEngine.values(last, false)))
                .isEqualTo("[\\x0000, {\\x00=4}, \\x00c7, 4]");

        // Release 0.2.0 made this one.
        start(
                        "first_value(b), last_value(b), count(DISTINCT b), cardinality(array_agg(b)), max(b) FROM (SELECT bytea(CAST(f0 AS SMALLINT)) AS b FROM numbers)",
                        LoadingContract.FIXTURES.resolve("flink-savepoint-appended"))
                .getJobExecutionResult()
                .get();
        assertThat(new Values(ByteaStyle.HEX).text(FlinkEngine.values(last, false)))
                .isEqualTo("[\\x0000, \\x00c7, 200, 200, \\x00c7]");
    }
}
