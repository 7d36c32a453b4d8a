package io.bytea.tests.flink;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.Bytea;
import io.bytea.flink.ByteaFlink;
import io.bytea.internal.function.Fold;
import io.bytea.tests.Inputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetractionTest extends OnFlink {
    private static Row joinedAndCounted(List<byte[]> rows) {
        List<byte[]> values = rows.stream()
                .filter(Objects::nonNull)
                .sorted(Comparator.<byte[]>comparingInt(value -> -value.length).thenComparing(Arrays::compareUnsigned))
                .toList();
        Long[] counts = new Long[256];
        Arrays.fill(counts, 0L);
        for (byte[] value : values) {
            for (byte b : value) {
                counts[b & 0xff]++;
            }
        }
        String joined = values.stream().map(HexFormat.of()::formatHex).collect(joining("2c"));
        return values.isEmpty() ? new Row(2) : Row.of(HexFormat.of().parseHex(joined), counts);
    }

    private static Row collected(List<byte[]> rows) {
        List<byte[]> sorted = rows.stream()
                .sorted(Comparator.nullsLast(Arrays::compareUnsigned))
                .toList();
        String distinct = sorted.stream()
                .filter(Objects::nonNull)
                .map(HexFormat.of()::formatHex)
                .distinct()
                .collect(joining("-"));
        return Row.of(sorted.toArray(byte[][]::new), rows.stream().allMatch(Objects::isNull) ? null : distinct);
    }

    /** Group {@code n} gets the first {@code n + 1} steps, so the final groups show the result after each step. */
    @ParameterizedTest
    @ValueSource(strings = {"ONE_PHASE", "TWO_PHASE"})
    void afterEachStepTheResultIsThatOfTheRemainingRows(String phases) throws Exception {
        Inputs inputs = new Inputs(5);
        List<byte[]> remaining = new ArrayList<>();
        List<Row> changes = new ArrayList<>();
        Map<Object, Row> expected = new HashMap<>();
        int steps = 120;
        for (int step = 0; step < steps; step++) {
            boolean retract = !remaining.isEmpty() && inputs.random.nextInt(100) < 45;
            byte[] value = retract
                    ? remaining.remove(inputs.random.nextInt(remaining.size()))
                    : inputs.random.nextInt(8) == 0 ? null : inputs.bytes(3);
            if (!retract) {
                remaining.add(value);
            }
            IntStream.range(step, steps)
                    .forEach(group -> changes.add(Row.ofKind(retract ? RowKind.DELETE : RowKind.INSERT, group, value)));
            if (!remaining.isEmpty()) {
                expected.put(
                        step,
                        Row.join(
                                Row.of(step),
                                Row.of(Stream.of(Fold.values())
                                        .map(fold -> Bytea.call(fold.sqlName(), remaining.toArray()))
                                        .toArray()),
                                joinedAndCounted(remaining),
                                collected(remaining)));
            }
        }
        StreamExecutionEnvironment streams = new StreamExecutionEnvironment(CLUSTER.clientConfiguration());
        StreamTableEnvironment tables = StreamTableEnvironment.create(streams);
        tables.getConfig()
                .set("pipeline.generic-types", "false")
                .set("table.optimizer.agg-phase-strategy", phases)
                .set("table.exec.mini-batch.enabled", String.valueOf(phases.equals("TWO_PHASE")))
                .set("table.exec.mini-batch.size", "500")
                .set("table.exec.mini-batch.allow-latency", "1 h");
        tables.createTemporaryView(
                "changes",
                tables.fromChangelogStream(
                        streams.fromData(changes, Types.ROW(Types.INT, Types.PRIMITIVE_ARRAY(Types.BYTE)))));
        String query = Stream.of(Fold.values())
                .map(fold -> fold.sqlName() + "(f1)")
                .collect(
                        joining(
                                ", ",
                                "SELECT f0, ",
                                ", string_agg(f1, ',' ORDER BY length(f1) DESC), bytea_histogram(f1), bytea_array_agg(f1, f1), bytea_concat_agg(encode(f1, 'hex'), '-', 0, true) FROM changes GROUP BY f0"));
        assertThat(ByteaFlink.query(tables, query).explain().contains("LocalGroupAggregate"))
                .isEqualTo(phases.equals("TWO_PHASE"));
        Map<Object, Row> actual = new HashMap<>();
        try (CloseableIterator<Row> results = ByteaFlink.execute(tables, query).collect()) {
            results.forEachRemaining(row -> {
                boolean adds = row.getKind() == RowKind.INSERT || row.getKind() == RowKind.UPDATE_AFTER;
                row.setKind(RowKind.INSERT);
                actual.compute(row.getField(0), (group, before) -> adds ? row : null);
            });
        }
        assertThat(actual).isEqualTo(expected);
    }
}
