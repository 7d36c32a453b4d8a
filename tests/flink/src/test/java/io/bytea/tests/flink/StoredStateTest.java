package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.ByteaKey;
import io.bytea.ByteaStyle;
import io.bytea.cli.Values;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.flink.ByteaFlink;
import io.bytea.flink.ByteaKeyTypeInfo;
import io.bytea.tests.LoadingContract;
import io.bytea.tests.Processes;
import io.bytea.tests.Sql;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.table.api.PlanReference;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Savepoints and compiled plans. Those under {@code tests/fixtures} were made by earlier builds, and must keep opening. */
class StoredStateTest extends OnFlink {
    /** A savepoint names its input by its full path, so the stored one needs the input at this place. */
    private static final Path PLACE = Path.of("/tmp/bytea-savepoint-input");

    private static final int ROWS = 40_000;
    private static final AtomicInteger SEEN = new AtomicInteger();
    private static volatile boolean slow;
    private static volatile String total;
    private static volatile String lastKey;

    /** Counts the rows of each key, and slows the job so that a savepoint falls inside the file. */
    private static final class CountByKey extends RichMapFunction<Row, Row> {
        private static final long serialVersionUID = 1L;
        private transient ValueState<Integer> count;

        @Override
        public void open(OpenContext context) {
            count = getRuntimeContext().getState(new ValueStateDescriptor<>("count", Types.INT));
        }

        @Override
        public Row map(Row row) throws Exception {
            count.update(Objects.requireNonNullElse(count.value(), 0) + 1);
            lastKey = key(row) + " " + count.value();
            SEEN.incrementAndGet();
            return row;
        }
    }

    private static ByteaKey key(Row row) {
        return ByteaKey.of(Arrays.copyOfRange(row.<byte[]>getFieldAs(0), 3, 4));
    }

    private static Row throttle(Row row) throws InterruptedException {
        if (slow) {
            Thread.sleep(1);
        }
        return row;
    }

    private static boolean note(Row row) {
        if (row.getKind() != RowKind.UPDATE_BEFORE) {
            total = new Values(ByteaStyle.HEX)
                    .text(IntStream.range(0, row.getArity())
                            .mapToObj(row::getField)
                            .toList());
        }
        return true;
    }

    /** The inner aggregate is append-only, and the outer one sees retractions. */
    private static JobClient start(Path savepoint) throws Exception {
        StreamExecutionEnvironment streams = streamsFrom(savepoint);
        StreamTableEnvironment tables = StreamTableEnvironment.create(streams);
        ByteaFlink.execute(
                tables,
                "CREATE TABLE t (b BYTEA) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '%s/a.csv', 'bytea.rejects' = '%1$s/rejects')"
                        .formatted(PLACE));
        tables.createTemporaryView(
                "counted",
                tables.toDataStream(tables.from("t"))
                        .map(
                                StoredStateTest::throttle,
                                Types.ROW_NAMED(new String[] {"b"}, Types.PRIMITIVE_ARRAY(Types.BYTE)))
                        .keyBy(StoredStateTest::key, ByteaKeyTypeInfo.INSTANCE)
                        .map(new CountByKey(), Types.ROW_NAMED(new String[] {"b"}, Types.PRIMITIVE_ARRAY(Types.BYTE)))
                        .uid("count"));
        String query =
                "SELECT sum(n), bytea_min(least), bytea_min(greatest), bytea_bit_xor(parity) FROM (SELECT count(*) AS n, bytea_min(b) AS least, bytea_max(b) AS greatest, bytea_bit_xor(b) AS parity FROM counted GROUP BY mod(bytea_get_byte(b, 3), 2))";
        tables.toChangelogStream(ByteaFlink.query(tables, query))
                .filter(StoredStateTest::note)
                .sinkTo(new DiscardingSink<>());
        SEEN.set(0);
        return streams.executeAsync();
    }

    @BeforeAll
    static void writeInput() throws IOException {
        Processes.run(Processes.ROOT, "rm", "-rf", PLACE.toString());
        Files.write(
                Files.createDirectory(PLACE).resolve("a.csv"),
                IntStream.rangeClosed(1, ROWS)
                        .mapToObj(id -> (id % 100 == 0 ? "\\xzz\n" : "") + "\\x%08x".formatted(id))
                        .toList());
    }

    @AfterAll
    static void removeInput() {
        Processes.run(Processes.ROOT, "rm", "-rf", PLACE.toString());
    }

    private static void finishFrom(Path savepoint) throws Exception {
        slow = false;
        Processes.run(Processes.ROOT, "rm", "-rf", PLACE.resolve("rejects").toString());
        start(savepoint).getJobExecutionResult().get();
        assertThat(SEEN).hasValueBetween(1, ROWS - 3000);
        assertThat(total).isEqualTo("[40000, \\x00000001, \\x00009c3f, \\x00009c40]");
        assertThat(lastKey).isEqualTo("\\x40 157");
        assertThat(Sql.linesIn(PLACE.resolve("rejects"))).hasSize(ROWS / 100).doesNotHaveDuplicates();
    }

    @Test
    void aJobStoppedInMidFileGoesOnExactlyFromLittleState(@TempDir Path folder) throws Exception {
        slow = true;
        JobClient job = start(null);
        Processes.await(
                "some rows",
                () -> SEEN.get() > 3000
                        || (job.getJobStatus().get().isTerminalState()
                                && job.getJobExecutionResult().get() != null));
        Path savepoint =
                Path.of(URI.create(job.stopWithSavepoint(false, folder.toString(), SavepointFormatType.CANONICAL)
                        .get()));
        // Kept by value, 3,000 rows would take over 150,000 bytes.
        assertThat(Stream.of(savepoint.toFile().listFiles())
                        .mapToLong(File::length)
                        .sum())
                .isLessThan(80_000);
        finishFrom(savepoint);
    }

    @Tag("stored")
    @Test
    void theStoredSavepointOpens() throws Exception {
        finishFrom(LoadingContract.FIXTURES.resolve("flink-savepoint"));
    }

    @Tag("stored")
    @ParameterizedTest
    @ValueSource(strings = {"flink-plan.json", "flink-plan-typed.json", "flink-plan-packed.json"})
    void theStoredPlansRun(String plan, @TempDir Path folder) throws Exception {
        FlinkEngine engine = new FlinkEngine(CLUSTER, true);
        new Sql(engine)
                .rows(
                        "CREATE TEMPORARY TABLE results (a STRING, b STRING) WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '"
                                + folder + "')");
        engine.environment()
                .loadPlan(PlanReference.fromFile(LoadingContract.FIXTURES.resolve(plan)))
                .execute()
                .await();
        assertThat(Sql.linesIn(folder)).containsExactlyInAnyOrder("\"\\x80\",gA", "\"\\x80\",gA", "\"\\xff\",_w");
    }
}
