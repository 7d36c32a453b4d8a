package io.bytea.spark.internal.statement;

import io.bytea.internal.file.io.Storage;
import io.bytea.internal.sql.copy.EngineAdapter;
import io.bytea.internal.sql.copy.EngineAdapter.Source;
import io.bytea.internal.sql.copy.EngineAdapter.TableColumn;
import io.bytea.internal.sql.database.CatalogAdapter;
import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.dialect.rule.Insertion;
import io.bytea.spark.internal.source.HadoopFiles;
import io.bytea.spark.internal.source.StagedCommit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.execution.CommandExecutionMode;
import org.apache.spark.sql.execution.datasources.DataSource;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.CharType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.VarcharType;

/** What Spark does for the databases' statements. The parser is the one behind bytea's, which translates nothing. */
record SparkAdapter(SparkSession session, ParserInterface sparksParser) implements EngineAdapter {
    /** A statement's path is no pattern, and names a folder with all that is below it. */
    private static final Map<String, String> LISTING =
            Map.of(DataSource.GLOB_PATHS_KEY(), "false", "recursiveFileLookup", "true");

    /** Parquet's writer would first look at a page's size after 100 values, however large they are. */
    private static final Map<String, String> FOR_LOADING = Map.of(
            "spark.sql.sources.commitProtocolClass",
            StagedCommit.class.getName(),
            "parquet.page.size.row.check.min",
            "4");

    @Override
    public Dialect dialect() {
        return SparkSettings.dialect(session);
    }

    @Override
    public Setting.Values settings() {
        return SparkSettings.valuesOf(session.sessionState().conf());
    }

    @Override
    public Storage storage() {
        return new HadoopFiles(session.sessionState().newHadoopConf());
    }

    @Override
    public String sharedFolder() {
        return Objects.requireNonNullElse(
                Setting.BYTEA_WAREHOUSE.in(settings()),
                session.sessionState().conf().warehousePath());
    }

    @Override
    public Optional<List<TableColumn>> columns(List<String> table) {
        String name = Dialect.quoteName(table);
        return withoutVariables(() -> session.catalog().tableExists(name)
                ? Optional.of(Stream.of(session.table(name).schema().fields())
                        .map(SparkAdapter::column)
                        .toList())
                : Optional.empty());
    }

    private static TableColumn column(StructField field) {
        DataType declared = CharVarcharUtils.getRawType(field.metadata()).getOrElse(field::dataType);
        int characters = declared instanceof VarcharType varying
                ? varying.length()
                : declared instanceof CharType fixed ? fixed.length() : 0;
        DeclaredLength length = DeclaredLength.of(SparkTypes.of(field));
        return new TableColumn(field.name(), field.dataType().sql(), length, characters);
    }

    @Override
    public void createTable(String definition) {
        run(sparksParser, definition + " USING " + session.sessionState().conf().defaultDataSourceName());
    }

    @Override
    public void createExternalTable(String definition, Source source) {
        Map<String, String> options = options(source);
        options.put("path", source.path());
        run(sparksParser, definition + " USING bytea" + dialect().engine().options(options));
    }

    private static Map<String, String> options(Source source) {
        Map<String, String> options = new HashMap<>(source.options());
        options.putAll(LISTING);
        return options;
    }

    @Override
    public void createTemporaryTable(String name, String columns, Source source) {
        StructType schema = CharVarcharUtils.replaceCharVarcharWithStringInSchema(
                withoutVariables(() -> sparksParser.parseTableSchema(columns)));
        session.read()
                .format("bytea")
                .schema(schema)
                .options(options(source))
                .load(source.path())
                .createOrReplaceTempView(name);
    }

    @Override
    public void dropTemporaryTable(String name) {
        session.catalog().dropTempView(name);
    }

    @Override
    public long insert(List<String> table, Insertion insertion) {
        return counting(counter -> runWithDialect(insertion.sql(Dialect.quoteName(table), counter)));
    }

    /** Gives a job the name of a counter, and returns its count. */
    long counting(Consumer<String> job) {
        RowCounter counter = new RowCounter(session.sparkContext());
        String function = counter.name();
        session.udf()
                .register(
                        function, functions.udf(counter, DataTypes.BooleanType).asNondeterministic());
        try {
            return SparkSettings.withDefaults(session, FOR_LOADING, () -> {
                job.accept(function);
                return counter.total();
            });
        } finally {
            run(sparksParser, "DROP TEMPORARY FUNCTION " + function);
        }
    }

    @Override
    public Query query(String sql) {
        LogicalPlan parsed =
                withoutVariables(() -> session.sessionState().sqlParser().parseQuery(sql));
        return new SparkQueryExport(session, session.sessionState().executePlan(parsed, CommandExecutionMode.SKIP()));
    }

    @Override
    public CatalogAdapter catalogs() {
        return new SparkCatalogs(this, session);
    }

    void runWithDialect(String sql) {
        run(session.sessionState().sqlParser(), sql);
    }

    void run(ParserInterface parser, String sql) {
        session.sessionState()
                .executePlan(withoutVariables(() -> parser.parsePlan(sql)), CommandExecutionMode.ALL())
                .assertCommandExecuted();
    }

    /** The user's variables have been substituted already. What looks like one now is part of a name or a value. */
    static <T> T withoutVariables(Callable<T> parse) {
        SQLConf conf = SQLConf.get().clone();
        conf.setConfString("spark.sql.variable.substitute", "false");
        conf.setConfString(SparkSettings.IN_STATEMENT, "true");
        conf.setConfString("spark.sql.parser.escapedStringLiterals", "false");
        return SQLConf.withExistingConf(conf, () -> ScalaInterop.unchecked(parse));
    }
}
