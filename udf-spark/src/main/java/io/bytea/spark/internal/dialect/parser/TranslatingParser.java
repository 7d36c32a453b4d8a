package io.bytea.spark.internal.dialect.parser;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.sql.ddl.ViewDialectComment;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.SettingChange;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.lexer.Variables;
import io.bytea.internal.sql.statement.Statement;
import io.bytea.internal.sql.statement.StatementRouter;
import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.hooks.Origins;
import io.bytea.spark.internal.hooks.ParserProxy;
import io.bytea.spark.internal.hooks.ShellQueries;
import io.bytea.spark.internal.hooks.SparkHooks;
import io.bytea.spark.internal.statement.StatementCommand;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.command.SetCommand;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.internal.VariableSubstitution;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.Tuple2;

/** Translates one text on its way to the next parser. */
public final class TranslatingParser extends StatementRouter<Object> {
    private static final Set<String> TRANSLATED =
            Set.of("parsePlan", "parsePlanWithParameters", "parseQuery", "parseExpression");

    private final SparkSession session;
    private final ParserProxy.Call call;

    private TranslatingParser(SparkSession session, ParserProxy.Call call) {
        super(SparkHooks.ANALYZER);
        this.session = session;
        this.call = call;
    }

    public static ParserInterface wrap(SparkSession session, ParserInterface next) {
        return ParserProxy.of(
                next,
                call -> TRANSLATED.contains(call.name())
                        ? new TranslatingParser(session, call).route()
                        : call.forward(null));
    }

    private Object route() {
        Dialect dialect = SparkSettings.dialect(session);
        String text = (String) call.arguments().get(0);
        boolean isView = call.name().equals("parseQuery") && !SQLConf.get().contains(SparkSettings.IN_STATEMENT);

        return route(
                text,
                isView ? ViewDialectComment.dialectOf(text, dialect) : dialect,
                call.name().startsWith("parsePlan"));
    }

    @Override
    protected Object change(SettingChange change) {
        String key = change.setting().key();
        return change.value() == null
                ? call.forward("RESET " + key)
                : new SetCommand(Option.apply(new Tuple2<>(key, Option.apply(change.value()))));
    }

    @Override
    protected Object run(Statement statement) {
        return StatementCommand.of(statement, call.next());
    }

    @Override
    protected String substituteVariables(String text, Dialect dialect) {
        return new Variables(new VariableSubstitution()::substitute, SQLConf.get()::contains).substitute(text, dialect);
    }

    @Override
    protected SqlType columnType(String table, String column) {
        StructType schema =
                session.catalog().tableExists(table) ? session.table(table).schema() : new StructType();
        Option<StructField> found = schema.find(field -> field.name().equalsIgnoreCase(column));
        return found.isDefined() ? SparkTypes.of(found.get()) : SqlType.UNKNOWN;
    }

    @Override
    protected @Nullable String sqlStateOf(Exception failure) {
        return failure instanceof SparkThrowable sparks ? sparks.getSqlState() : null;
    }

    /** Another extension's grammar may allow what looks like an unclosed quote. */
    @Override
    protected Object parseUnclosed(String text, ByteaException error) {
        try {
            return call.forward(text);
        } catch (Exception alsoRefused) {
            throw ScalaInterop.unchecked(text.toLowerCase(Locale.ROOT).contains("bytea") ? error : alsoRefused);
        }
    }

    @Override
    protected Object parse(Translation translation, Dialect dialect) {
        if (translation.needsTypes() && call.arguments().size() > 1 && translation.mayHaveParameters()) {
            SparkHooks.PARAMETERS.require();
        }
        if (translation.needsTypes()
                && session.conf().get("spark.sql.extensions", "").contains(",")) {
            SparkHooks.ORDER.require();
        }
        Object parsed = translation.mentionsBytes() && SparkHooks.ANALYZER.isPresent()
                ? parseForTyping(translation, dialect)
                : call.forward(translation.isChanged() ? translation.sql() : null);
        return call.name().startsWith("parsePlan") ? ShellQueries.mark((LogicalPlan) parsed, session) : parsed;
    }

    private Object parseForTyping(Translation translation, Dialect dialect) {
        try {
            Object parsed = SQLConf.withExistingConf(
                    leavingValuesUnevaluated(translation.sql()), () -> call.forward(translation.sql()));
            Object tree = requireNonNull(new ParsedTrees(session, dialect, translation).prepare(parsed));
            if (translation.isChanged()) {
                new Origins(translation).restore(tree);
            }
            translation.strictCheck().finish();
            return tree;
        } catch (Exception failure) {
            if (failure instanceof ParseException parse && translation.isChanged()) {
                new Origins(translation).restore(new Object[] {parse.start(), parse.getQueryContext()});
                throw ScalaInterop.unchecked(parse.withCommand(translation.original()));
            }
            throw ScalaInterop.unchecked(failure);
        }
    }

    /** Spark 4 would evaluate VALUES while it parses, before a literal there has its type. */
    private static SQLConf leavingValuesUnevaluated(String sql) {
        if (!sql.toLowerCase(Locale.ROOT).contains("values")) {
            return SQLConf.get();
        }
        SQLConf conf = SQLConf.get().clone();
        conf.setConfString("spark.sql.parser.eagerEvalOfUnresolvedInlineTable", "false");
        return conf;
    }
}
