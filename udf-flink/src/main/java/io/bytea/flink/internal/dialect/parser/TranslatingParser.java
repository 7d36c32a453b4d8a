package io.bytea.flink.internal.dialect.parser;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.FlinkTypes;
import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.flink.internal.hooks.PlannerAccess;
import io.bytea.flink.internal.hooks.PlannerHandle;
import io.bytea.flink.internal.statement.DeferredOperation;
import io.bytea.flink.internal.statement.FlinkAdapter;
import io.bytea.flink.internal.statement.Warehouse;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.hooks.ErrorPositions;
import io.bytea.internal.registry.SecretArguments;
import io.bytea.internal.sql.Translator;
import io.bytea.internal.sql.copy.StatementRunner;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.SettingChange;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.statement.Statement;
import io.bytea.internal.sql.statement.StatementRouter;
import io.bytea.internal.type.SqlType.Field;
import java.util.List;
import org.apache.flink.table.api.ResultKind;
import org.apache.flink.table.api.SqlDialect;
import org.apache.flink.table.api.SqlParserException;
import org.apache.flink.table.api.TableConfig;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.internal.StaticResultProvider;
import org.apache.flink.table.api.internal.TableEnvironmentImpl;
import org.apache.flink.table.api.internal.TableEnvironmentInternal;
import org.apache.flink.table.api.internal.TableResultImpl;
import org.apache.flink.table.api.internal.TableResultInternal;
import org.apache.flink.table.catalog.Column;
import org.apache.flink.table.catalog.ResolvedSchema;
import org.apache.flink.table.catalog.UnresolvedIdentifier;
import org.apache.flink.table.delegation.Parser;
import org.apache.flink.table.expressions.ResolvedExpression;
import org.apache.flink.table.operations.ExplainOperation;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.utils.print.PrintStyle;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** Translates statements for Flink, and turns the places in its errors back into places in the user's text. */
public final class TranslatingParser extends StatementRouter<List<Operation>> implements Parser {

    private final PlannerHandle planner;

    private final @Nullable TableEnvironmentInternal environment;

    /** The SQL client has no environment to give. */
    private TranslatingParser(PlannerHandle planner, @Nullable TableEnvironmentInternal environment) {
        super(FlinkHooks.CALCITE);
        this.environment = environment;
        this.planner = planner;
    }

    /** Puts this parser in front of the environment's, unless it is there. Returns false if that needs a missing hook. */
    public static boolean install(TableEnvironment environment) {
        if (!(environment instanceof TableEnvironmentImpl flinks)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("bytea needs the TableEnvironment that Flink created, not a "
                    + environment.getClass().getName());
        }
        Parser current = flinks.getPlanner().getParser();
        if (current instanceof TranslatingParser) {
            return true;
        }
        PlannerAccess.probe(flinks.getPlanner());
        PlannerHandle planner = FlinkHooks.CALCITE.isPresent()
                ? PlannerAccess.open(flinks.getPlanner())
                : new PlannerHandle(
                        flinks.getConfig(),
                        flinks.getCatalogManager(),
                        current,
                        (translation, dialect) -> current.parse(translation.sql()));
        if (FlinkHooks.PARSER.isPresent()
                || FlinkSettings.dialect(flinks.getConfig()).isSet()) {
            FlinkHooks.PARSER.set(flinks.getPlanner(), "parser", new TranslatingParser(planner, flinks));
        }
        return FlinkHooks.PARSER.isPresent();
    }

    /** The parser factory in the jar for the SQL client calls this by name, with the context that it is given. */
    public static Parser forClient(Object context) {
        PlannerAccess.probe(context);
        return new TranslatingParser(PlannerAccess.open(context), null);
    }

    @Override
    public List<Operation> parse(String statement) {
        return route(statement, FlinkSettings.dialect(planner.config()), true).stream()
                .map(this::hidingSecrets)
                .toList();
    }

    /** Flink prints a plan's literals itself, so the keys among them are taken out of its text. */
    private Operation hidingSecrets(Operation operation) {
        if (environment == null || !(operation instanceof ExplainOperation)) {
            return operation;
        }
        TableEnvironmentInternal flinks = environment;
        return new DeferredOperation("EXPLAIN", context -> {
            TableResultInternal explained = flinks.executeInternal(operation);
            String plan = explained.collectInternal().next().getString(0).toString();
            return TableResultImpl.builder()
                    .resultKind(ResultKind.SUCCESS_WITH_CONTENT)
                    .schema(explained.getResolvedSchema())
                    .data(List.of(Row.of(SecretArguments.hideIn(plan))))
                    .setPrintStyle(PrintStyle.rawContent(StaticResultProvider.SIMPLE_ROW_DATA_TO_STRING_CONVERTER))
                    .build();
        });
    }

    @Override
    protected List<Operation> change(SettingChange change) {
        return List.of(new FlinkSettings.Change(change));
    }

    @Override
    protected List<Operation> run(Statement statement) {
        return List.of(new DeferredOperation("bytea statement", context -> execute(statement)));
    }

    private TableResultInternal execute(Statement statement) {
        if (environment == null) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "Flink's SQL client cannot run this statement; use ByteaFlink.execute or the bytea command");
        }
        List<@Nullable Object[]> rows = StatementRunner.run(statement, new FlinkAdapter(environment, planner));
        List<Field> columns = StatementRunner.resultColumns(statement);
        return columns.isEmpty()
                ? TableResultInternal.TABLE_RESULT_OK
                : TableResultImpl.builder()
                        .resultKind(ResultKind.SUCCESS_WITH_CONTENT)
                        .schema(ResolvedSchema.of(columns.stream()
                                .<Column>map(
                                        column -> Column.physical(column.name(), FlinkTypes.toColumn(column.type())))
                                .toList()))
                        .data(rows.stream().map(Row::of).toList())
                        .build();
    }

    @Override
    protected List<Operation> parse(Translation written, Dialect dialect) {
        return new Warehouse(planner).plan(written.original(), sql -> {
            Translation translation = sql.equals(written.original()) ? written : Translator.translate(sql, dialect);
            try {
                return planner.typing().apply(translation, dialect);
            } catch (SqlParserException | ValidationException failure) {
                String message = ErrorPositions.inOriginal(String.valueOf(failure.getMessage()), translation);
                if (message.equals(String.valueOf(failure.getMessage()))) {
                    throw failure;
                }
                RuntimeException moved = failure instanceof SqlParserException
                        ? new SqlParserException(message)
                        : new ValidationException(message);
                // Not as the cause, whose positions are in the translation.
                moved.addSuppressed(failure);
                throw moved;
            }
        });
    }

    /** A table's computed columns come here each time it is used, and were translated when it was created. */
    @Override
    public ResolvedExpression parseSqlExpression(String expression, RowType input, @Nullable LogicalType output) {
        TableConfig config = planner.config();
        SqlDialect current = config.getSqlDialect();
        if (current == SqlDialect.DEFAULT) {
            return planner.flinksParser().parseSqlExpression(expression, input, output);
        }
        // The SQL client loads this parser as Hive's dialect, in which Flink would write the expression back.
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
}
