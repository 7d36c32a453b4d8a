package io.bytea.flink.internal.dialect.parser;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.PlannerHooks;
import io.bytea.flink.internal.statement.DeferredOperation;
import io.bytea.flink.internal.statement.FlinkAdapter;
import io.bytea.flink.internal.statement.Warehouse;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.Translator;
import io.bytea.internal.sql.copy.StatementRunner;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.SourcePosition;
import io.bytea.internal.sql.lexer.SettingChange;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.statement.Statement;
import io.bytea.internal.sql.statement.Statements;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.ResultKind;
import org.apache.flink.table.api.SqlDialect;
import org.apache.flink.table.api.SqlParserException;
import org.apache.flink.table.api.TableConfig;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.internal.TableEnvironmentInternal;
import org.apache.flink.table.api.internal.TableResultImpl;
import org.apache.flink.table.api.internal.TableResultInternal;
import org.apache.flink.table.catalog.Column;
import org.apache.flink.table.catalog.ResolvedSchema;
import org.apache.flink.table.catalog.UnresolvedIdentifier;
import org.apache.flink.table.delegation.Parser;
import org.apache.flink.table.expressions.ResolvedExpression;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.types.Row;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Translates statements for Flink, and turns the places in its errors back into places in the user's text. */
final class TranslatingParser implements Parser {
    private static final Pattern PLACE = Pattern.compile("line (\\d{1,9}), column (\\d{1,9})");

    private final PlannerHooks planner;

    private final @Nullable TableEnvironmentInternal environment;

    /** The SQL client gives us no environment. */
    TranslatingParser(PlannerHooks planner, @Nullable TableEnvironmentInternal environment) {
        this.environment = environment;
        this.planner = planner;
    }

    @Override
    public List<Operation> parse(String statement) {
        Dialect dialect = FlinkSettings.dialect(planner.config());
        Optional<SettingChange> change = SettingChange.parse(statement, dialect);
        if (change.isPresent()) {
            return List.of(new FlinkSettings.Change(change.get()));
        }
        Optional<Statement> databases = Statements.parse(statement, dialect, UnaryOperator.identity());
        if (databases.isPresent()) {
            return List.of(new DeferredOperation("bytea statement", context -> run(databases.get())));
        }
        Set<String> warnings = new LinkedHashSet<>();
        List<Operation> planned = new Warehouse(planner).plan(statement, sql -> plan(sql, dialect, warnings));
        warnings.forEach(LoggerFactory.getLogger(TranslatingParser.class)::warn);
        return planned;
    }

    private TableResultInternal run(Statement statement) {
        if (environment == null) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "Flink's SQL client cannot run this statement; use ByteaFlink.execute or the bytea command");
        }
        List<Long> counts = StatementRunner.run(statement, new FlinkAdapter(environment, planner));
        return counts.isEmpty()
                ? TableResultInternal.TABLE_RESULT_OK
                : TableResultImpl.builder()
                        .resultKind(ResultKind.SUCCESS_WITH_CONTENT)
                        .schema(ResolvedSchema.of(StatementRunner.resultColumns(statement).stream()
                                .<Column>map(name ->
                                        Column.physical(name, DataTypes.BIGINT().notNull()))
                                .toList()))
                        .data(List.of(Row.of(counts.toArray())))
                        .build();
    }

    private List<Operation> plan(String statement, Dialect dialect, Set<String> warnings) {
        Translation translation = Translator.translate(statement, dialect);
        warnings.addAll(translation.warnings());
        try {
            return planner.plan(translation, dialect);
        } catch (StackOverflowError tooDeep) {
            throw Translation.nestedTooDeeply();
        } catch (RuntimeException failure) {
            if (ExceptionUtils.findThrowable(failure, StackOverflowError.class).isPresent()) {
                throw Translation.nestedTooDeeply();
            }
            throw translation.isChanged() ? withOriginalPlaces(failure, translation) : failure;
        }
    }

    /** A table's computed columns come here each time it is used, and were translated when it was created. */
    @Override
    public ResolvedExpression parseSqlExpression(String expression, RowType input, @Nullable LogicalType output) {
        TableConfig config = planner.config();
        SqlDialect current = config.getSqlDialect();
        if (current == SqlDialect.DEFAULT) {
            return planner.flinksParser().parseSqlExpression(expression, input, output);
        }
        // The SQL client knows us as Hive's dialect, in which Flink would write the expression back.
        config.setSqlDialect(SqlDialect.DEFAULT);
        try {
            return planner.flinksParser().parseSqlExpression(expression, input, output);
        } finally {
            config.setSqlDialect(current);
        }
    }

    @Override
    public UnresolvedIdentifier parseIdentifier(String identifier) {
        return planner.flinksParser().parseIdentifier(identifier);
    }

    @Override
    public String[] getCompletionHints(String statement, int position) {
        return planner.flinksParser().getCompletionHints(statement, position);
    }

    private static RuntimeException withOriginalPlaces(RuntimeException failure, Translation translation) {
        Matcher places = PLACE.matcher(String.valueOf(failure.getMessage()));
        if (!(failure instanceof SqlParserException || failure instanceof ValidationException) || !places.find()) {
            return failure;
        }
        UnaryOperator<SourcePosition> original = translation.originalPlaces();
        String message = places.replaceAll(found -> original.apply(
                        new SourcePosition(Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2))))
                .toString());
        RuntimeException moved = failure instanceof SqlParserException
                ? new SqlParserException(message)
                : new ValidationException(message);
        // Not as the cause, whose places are in the translation.
        moved.addSuppressed(failure);
        return moved;
    }
}
