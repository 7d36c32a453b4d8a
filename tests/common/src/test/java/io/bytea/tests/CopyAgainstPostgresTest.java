package io.bytea.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.ByteaException;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.FlinkSql;
import io.bytea.internal.sql.statement.Statement;
import io.bytea.internal.sql.statement.Statements;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded text under seeded options: the core gives the rows that PostgreSQL loads, or both refuse it. */
class CopyAgainstPostgresTest {
    private static final Dialect DIALECT =
            new Dialect(new FlinkSql(name -> false), true, Database.POSTGRES, false, false);
    private static final List<String> PIECES =
            List.of("a", "é", "nil", " ", "\"", "\"", "\"\"", "'", "\\", "\\N", "\\t", ",", ";", "\n");

    @Test
    void anyText(@TempDir Path folder) throws Exception {
        Postgres postgres = Postgres.shared();
        postgres.execute("DROP TABLE IF EXISTS two; CREATE TEMPORARY TABLE two (a text, b text)");
        Random random = new Random(DialectContract.SEED);
        int loaded = 0;
        for (int round = 0; round < 3000; round++) {
            CopyOptions options = CopyOptions.random(random, false);
            String text =
                    options.hasHeader() ? "a" + options.delimiter() + (random.nextInt(9) == 0 ? "c\n" : "b\n") : "";
            for (int row = random.nextInt(3); row >= 0; row--) {
                text += field(random) + options.delimiter() + field(random) + "\n";
            }
            Path file = Files.writeString(folder.resolve("data"), text);
            String copy = "COPY two FROM STDIN " + options.forReading(random);
            List<String> expected = byPostgres(postgres, file, copy);
            assertThat(byTheCore(file, copy)).as("%s%n%s", copy, text).isEqualTo(expected);
            loaded += expected == null ? 0 : 1;
        }
        assertThat(loaded).isBetween(800, 2800);
    }

    private static String field(Random random) {
        String text = random.ints(random.nextInt(3), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(joining());
        return List.of(text, text, "\"" + text + "\"", "'" + text + "'").get(random.nextInt(4));
    }

    private static List<String> byPostgres(Postgres postgres, Path file, String copy) throws Exception {
        postgres.execute("DELETE FROM two");
        try {
            postgres.copyFrom(file, copy);
        } catch (SQLException refused) {
            return null;
        }
        return postgres.rows("SELECT a, b FROM two").stream().sorted().toList();
    }

    private static List<String> byTheCore(Path file, String copy) throws IOException {
        Map<String, String> options = ((Statement.CopyFrom)
                        Statements.parseAlone(copy, DIALECT).orElseThrow())
                .options()
                .forColumns(List.of("a", "b"));
        SqlType string = SqlType.TEXT;
        LoadPlan plan = LoadPlan.of(
                options,
                List.of(new Field("a", string), new Field("b", string)),
                new int[] {0, 1},
                List.of(),
                ZoneOffset.UTC);
        List<String> rows = new ArrayList<>();
        SourceFile local = SourceFile.local(file);
        // A load without rejects asks its storage only for the file that it reads.
        Storage storage = (Storage) Proxy.newProxyInstance(
                Storage.class.getClassLoader(), new Class<?>[] {Storage.class}, (self, method, arguments) -> local);
        try (LoadReader reader = Readers.open(plan, Split.whole(local), storage)) {
            for (Batch batch = reader.read(); batch != null; batch = reader.read()) {
                for (int row = 0; row < batch.size(); row++) {
                    rows.add(show(batch.columns()[0].getBoxed(row)) + "|" + show(batch.columns()[1].getBoxed(row)));
                }
            }
        } catch (ByteaException refused) {
            return null;
        }
        return rows.stream().sorted().toList();
    }

    private static String show(Object value) {
        return value == null ? "NULL" : new String((byte[]) value, UTF_8);
    }
}
