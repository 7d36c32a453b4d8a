package io.bytea.cli.flink;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaStyle;
import io.bytea.cli.ByteaCommand;
import io.bytea.cli.Engine;
import io.bytea.cli.Folders;
import io.bytea.cli.Result;
import io.bytea.flink.ByteaFlink;
import io.bytea.flink.internal.FlinkSettings;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.SettingChange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.ExplainDetail;
import org.apache.flink.table.api.ResultKind;
import org.apache.flink.table.api.TableConfig;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.table.api.internal.TableEnvironmentInternal;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.operations.command.ResetOperation;
import org.apache.flink.table.operations.command.SetOperation;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** A table environment on a local cluster. */
public final class FlinkEngine implements Engine {
    private static final Pattern SETTING = Pattern.compile("(?i)(re)?set\\b");
    private static final Pattern WRITING = Pattern.compile("(?i)(insert|execute)\\b");
    private static final Pattern QUERY = Pattern.compile("(?i)(select|with|values|table)\\b|\\(");
    private static final Pattern CHANGELOG = Pattern.compile("changelogMode=\\[([^]]*)]");

    private final LocalCluster cluster;
    private final boolean streaming;
    private final TableEnvironment environment;
    private final Map<String, String> defaults = new HashMap<>();

    public FlinkEngine(LocalCluster cluster, boolean streaming) {
        this.cluster = cluster;
        this.streaming = streaming;
        EnvironmentSettings.Builder settings =
                EnvironmentSettings.newInstance().withConfiguration(cluster.clientConfiguration());
        environment =
                TableEnvironment.create((streaming ? settings.inStreamingMode() : settings.inBatchMode()).build());
        ByteaFlink.install(environment);
        defaults.putAll(cluster.clientConfiguration().toMap());
        try {
            defaults.putAll(Folders.settings());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        defaults.forEach(environment.getConfig()::set);
    }

    public static void main(String[] arguments) {
        System.exit(ByteaCommand.run(streaming -> new FlinkEngine(new LocalCluster(), streaming), arguments));
    }

    public TableEnvironment environment() {
        return environment;
    }

    @Override
    public Result execute(String sql) throws Exception {
        Optional<SettingChange> change = SettingChange.parse(sql, dialect());
        if (change.isPresent() && change.get().value() == null) {
            reset(change.get().setting().key());
            return Result.none();
        }
        if (SETTING.matcher(sql).lookingAt() && change.isEmpty()) {
            return configure(sql);
        }
        boolean updating = streaming && QUERY.matcher(sql).lookingAt() && isUpdating(sql);
        TableResult result = ByteaFlink.execute(environment, sql);
        if (result.getResultKind() == ResultKind.SUCCESS || WRITING.matcher(sql).lookingAt()) {
            result.await();
            return Result.none();
        }
        List<Result.Heading> columns =
                new ArrayList<>(updating ? List.of(new Result.Heading("op", "string")) : List.of());
        result.getResolvedSchema()
                .getColumns()
                .forEach(column -> columns.add(new Result.Heading(
                        column.getName(), typeName(column.getDataType().getLogicalType()))));
        CloseableIterator<Row> rows = result.collect();
        return new Result(
                columns, Result.map(rows, row -> values(row, updating)), streaming, () -> IOUtils.closeQuietly(rows));
    }

    /** Flink leaves SET and RESET to its SQL client. */
    private Result configure(String sql) {
        Operation operation =
                ((TableEnvironmentInternal) environment).getParser().parse(sql).get(0);
        Configuration configuration = environment.getConfig().getConfiguration();
        if (operation instanceof SetOperation set && set.getKey().isPresent()) {
            configuration.setString(set.getKey().get(), set.getValue().orElseThrow());
        } else if (operation instanceof ResetOperation reset) {
            Set<String> keys = reset.getKey().map(Set::of).orElse(Set.copyOf(configuration.keySet()));
            keys.stream().filter(key -> !key.equals("execution.runtime-mode")).forEach(this::reset);
        } else {
            Iterator<Map.Entry<String, String>> entries =
                    new TreeMap<>(configuration.toMap()).entrySet().iterator();
            return Result.of(
                    List.of(new Result.Heading("key", "string"), new Result.Heading("value", "string")),
                    Result.map(entries, entry -> List.of(entry.getKey(), entry.getValue())));
        }
        return Result.none();
    }

    private void reset(String key) {
        // Each job copies the settings into the root configuration.
        TableConfig config = environment.getConfig();
        for (Object layer : List.of(config.getConfiguration(), config.getRootConfiguration())) {
            if (layer instanceof Configuration configuration) {
                configuration.removeKey(key);
            }
        }
        Optional.ofNullable(defaults.get(key)).ifPresent(value -> config.set(key, value));
    }

    private boolean isUpdating(String sql) {
        Matcher top = CHANGELOG.matcher(ByteaFlink.query(environment, sql).explain(ExplainDetail.CHANGELOG_MODE));
        return !top.find() || !top.group(1).equals("I");
    }

    private static String typeName(LogicalType type) {
        String name = type.copy(true).asSummaryString().toLowerCase(Locale.ROOT).replace(", ", ",");
        return type.is(LogicalTypeFamily.BINARY_STRING)
                ? "bytea"
                : type.is(LogicalTypeFamily.CHARACTER_STRING) ? "string" : name;
    }

    /** Arrays become lists, and rows become maps. */
    public static List<@Nullable Object> values(Row row, boolean updating) {
        List<@Nullable Object> values =
                new ArrayList<>(updating ? List.of(row.getKind().shortString()) : List.of());
        IntStream.range(0, row.getArity()).forEach(i -> values.add(plain(row.getField(i))));
        return values;
    }

    private static @Nullable Object plain(@Nullable Object value) {
        Map<@Nullable Object, @Nullable Object> parts = new LinkedHashMap<>();
        if (value instanceof Row struct) {
            requireNonNull(struct.getFieldNames(true)).forEach(name -> parts.put(name, plain(struct.getField(name))));
            return parts;
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> parts.put(plain(key), plain(item)));
            return parts;
        }
        boolean array = value != null && value.getClass().isArray() && !(value instanceof byte[]);
        return array
                ? IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> plain(Array.get(value, i)))
                        .toList()
                : value;
    }

    @Override
    public void cancel() {
        cluster.cancelJobs();
    }

    @Override
    public Dialect dialect() {
        return FlinkSettings.dialect(environment.getConfig());
    }

    @Override
    public ByteaStyle style() {
        return FlinkSettings.style(environment.getConfig());
    }

    @Override
    public void close() {
        cluster.close();
    }
}
