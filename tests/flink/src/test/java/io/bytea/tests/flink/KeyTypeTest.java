package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.ByteaKey;
import io.bytea.tests.Processes;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyTypeTest extends OnFlink {
    private static final int ROWS = 300;
    private static final Map<ByteaKey, Long> TOTALS = new ConcurrentHashMap<>();

    /** A plain object, as Flink takes apart. */
    public static class Total {
        public ByteaKey key;
        public long count;
    }

    private static ByteaKey key(long number) {
        return ByteaKey.of(new byte[] {(byte) (number % 3)});
    }

    @Test
    void theTypeIsInferredWithoutKryo() throws Exception {
        StreamExecutionEnvironment streams = streamsFrom(null);
        List<Total> totals = streams.fromData(Tuple2.of(key(1), 1L), Tuple2.of(key(2), 2L), Tuple2.of(key(4), 4L))
                .keyBy(pair -> pair.f0)
                .sum(1)
                .map(pair -> {
                    Total total = new Total();
                    total.key = pair.f0;
                    total.count = pair.f1;
                    return total;
                })
                .keyBy(total -> total.key)
                .max("count")
                .executeAndCollect(3);
        assertThat(totals).map(total -> total.key + "=" + total.count).containsExactly("\\x01=1", "\\x02=2", "\\x01=5");
    }

    /** The key is in the state's keys, and in a tuple in its values. */
    private static JobClient start(TypeInformation<ByteaKey> type, Path savepoint) throws Exception {
        StreamExecutionEnvironment streams = streamsFrom(savepoint);
        streams.configure(Configuration.fromMap(Map.of("pipeline.generic-types", String.valueOf(savepoint == null))));
        streams.fromSource(
                        new DataGeneratorSource<>(
                                n -> n, ROWS, RateLimiterStrategy.perSecond(savepoint == null ? 10 : ROWS), Types.LONG),
                        WatermarkStrategy.noWatermarks(),
                        "numbers")
                .map(number -> Tuple2.of(key(number), 1L), Types.TUPLE(type, Types.LONG))
                .keyBy(pair -> pair.f0, type)
                .sum(1)
                .filter(pair -> TOTALS.put(pair.f0, pair.f1) == null)
                .sinkTo(new DiscardingSink<>());
        TOTALS.clear();
        return streams.executeAsync();
    }

    @Test
    void stateThatKryoWroteRestores(@TempDir Path folder) throws Exception {
        JobClient job = start(Types.GENERIC(ByteaKey.class), null);
        Processes.await("each key", () -> TOTALS.size() == 3);
        Path savepoint =
                Path.of(URI.create(job.stopWithSavepoint(false, folder.toString(), SavepointFormatType.CANONICAL)
                        .get()));
        start(TypeInformation.of(ByteaKey.class), savepoint)
                .getJobExecutionResult()
                .get();
        assertThat(TOTALS).isEqualTo(Map.of(key(0), 100L, key(1), 100L, key(2), 100L));
    }
}
