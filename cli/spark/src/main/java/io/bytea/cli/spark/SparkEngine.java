package io.bytea.cli.spark;

import io.bytea.ByteaStyle;
import io.bytea.cli.ByteaCommand;
import io.bytea.cli.Engine;
import io.bytea.cli.Folders;
import io.bytea.cli.Result;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.lexer.SettingChange;
import io.bytea.spark.ByteaExtensions;
import io.bytea.spark.internal.SparkSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterable;

/** A local Spark that listens on loopback only and keeps its files in the JVM's temporary folder. */
public final class SparkEngine implements Engine {
    private final SparkSession session;

    public SparkEngine() throws IOException {
        Map<String, String> folders = Folders.settings();
        session = SparkSession.builder()
                .config(Map.<String, Object>copyOf(folders))
                .appName("bytea")
                .master(System.getProperty("spark.master", "local[*]"))
                .config("spark.sql.extensions", ByteaExtensions.class.getName())
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                // A task that runs out of memory would end the JVM, with no word of why.
                .config("spark.executor.killOnFatalError.depth", 0)
                .config("spark.ui.enabled", false)
                .config("spark.ui.showConsoleProgress", false)
                .config("spark.sql.warehouse.dir", "file:" + folders.get(Setting.BYTEA_WAREHOUSE.key()))
                .config("spark.sql.legacy.createHiveTableByDefault", false)
                .config("spark.sql.artifact.isolation.enabled", false)
                .config("spark.sql.datetime.java8API.enabled", true)
                .config("spark.sql.shuffle.partitions", Runtime.getRuntime().availableProcessors())
                .getOrCreate();
    }

    public static void main(String[] arguments) {
        System.exit(ByteaCommand.run(streaming -> new SparkEngine(), arguments));
    }

    public SparkSession session() {
        return session;
    }

    @Override
    public Result execute(String sql) {
        boolean setting = SettingChange.parse(sql, dialect()).isPresent();
        Dataset<Row> result = session.sql(sql);
        if (setting || result.schema().isEmpty()) {
            return Result.none();
        }
        List<Result.Heading> columns = Stream.of(result.schema().fields())
                .map(field -> new Result.Heading(field.name(), nameOf(field.dataType())))
                .toList();
        return Result.of(columns, Result.map(result.toLocalIterator(), SparkEngine::values));
    }

    private static String nameOf(DataType type) {
        return type.equals(DataTypes.BinaryType) ? "bytea" : type.simpleString();
    }

    private static List<@Nullable Object> values(Row row) {
        return IntStream.range(0, row.size()).mapToObj(i -> plain(row.get(i))).toList();
    }

    private static @Nullable Object plain(@Nullable Object value) {
        Map<@Nullable Object, @Nullable Object> parts = new LinkedHashMap<>();
        if (value instanceof Row struct) {
            IntStream.range(0, struct.size())
                    .forEach(i -> parts.put(struct.schema().fieldNames()[i], plain(struct.get(i))));
            return parts;
        }
        if (value instanceof scala.collection.Map<?, ?> map) {
            map.foreach(entry -> parts.put(plain(entry._1()), plain(entry._2())));
            return parts;
        }
        if (value instanceof Iterable<?> items) {
            List<@Nullable Object> list = new ArrayList<>();
            items.foreach(item -> list.add(plain(item)));
            return list;
        }
        return value;
    }

    @Override
    public void cancel() {
        if (!session.sparkContext().isStopped()) {
            session.sparkContext().cancelAllJobs();
        }
    }

    @Override
    public Dialect dialect() {
        return SparkSettings.dialect(session);
    }

    @Override
    public ByteaStyle style() {
        return SparkSettings.style(session);
    }

    @Override
    public void close() {
        session.stop();
    }
}
