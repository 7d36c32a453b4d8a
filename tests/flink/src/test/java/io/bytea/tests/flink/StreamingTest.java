package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.cli.flink.FlinkEngine;
import io.bytea.examples.SessionTotals;
import io.bytea.tests.Sql;
import io.bytea.tests.SyntaxContract;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamingTest extends OnFlink implements SyntaxContract {
    private static final FlinkEngine STREAMING = new FlinkEngine(CLUSTER, true);

    @Override
    public Sql sql() {
        return new Sql(STREAMING);
    }

    @Test
    void anUpdatingResultShowsItsChanges() {
        assertThat(sql().rows("SELECT bytea_max(b::bytea) FROM (VALUES ('a'), ('b')) AS t(b)"))
                .containsExactly("+I|\\x61", "-U|\\x61", "+U|\\x62");
    }

    @Test
    void theExampleTotalsEventsAsFilesArrive(@TempDir Path folder) throws Exception {
        String event = "{\"session_id\":\"gP8=\",\"flags\":\"\\\\x%s\",\"happened\":\"2026-01-01 00:%s\"}\n";
        Files.writeString(folder.resolve("a"), event.formatted("01", "00:10"));
        try (CloseableIterator<Row> totals = SessionTotals.totals(STREAMING.environment(), folder.toString())
                .execute()
                .collect()) {
            Thread.sleep(1500);
            Files.move(
                    Files.writeString(
                            folder.resolve(".b"), event.formatted("8002", "00:50") + event.formatted("ff", "02:00")),
                    folder.resolve("b"));
            assertThat(totals.next()).hasToString("+I[2026-01-01T00:00, \\x80ff, 2, \\x8102]");
        }
    }
}
