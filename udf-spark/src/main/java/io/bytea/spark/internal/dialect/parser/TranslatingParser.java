package io.bytea.spark.internal.dialect.parser;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.sql.Translator;
import io.bytea.internal.sql.ddl.ViewDialectComment;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.EscapedQuotes;
import io.bytea.internal.sql.lexer.SettingChange;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.lexer.Variables;
import io.bytea.internal.sql.statement.Statement;
import io.bytea.internal.sql.statement.Statements;
import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.dialect.rule.ShellQueries;
import io.bytea.spark.internal.statement.StatementCommand;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.command.SetCommand;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.internal.VariableSubstitution;
import org.apache.spark.sql.types.StructField;
import org.slf4j.LoggerFactory;
import scala.Option;
import scala.Tuple2;

/** Translates SQL on its way to the next parser. */
public final class TranslatingParser {
    private static final Set<String> TRANSLATED =
            Set.of("parsePlan", "parsePlanWithParameters", "parseQuery", "parseExpression");

    private final SparkSession session;
    private final ParserInterface next;

    private TranslatingParser(SparkSession session, ParserInterface next) {
        this.session = session;
        this.next = next;
    }

    public static ParserInterface wrap(SparkSession session, ParserInterface next) {
        return ParserProxy.of(next, new TranslatingParser(session, next)::invoke);
    }

    private Object invoke(Method method, Object[] arguments) {
        if (!TRANSLATED.contains(method.getName())) {
            return forward(method, arguments);
        }
        Dialect dialect = SparkSettings.dialect(session);
        String text = (String) arguments[0];
        if (method.getName().equals("parseQuery") && !SQLConf.get().contains(SparkSettings.IN_STATEMENT)) {
            ViewDialectComment.check(text, dialect);
            dialect = dialect.forStoredText();
        }
        return read(
                method, arguments, EscapedQuotes.reading(text, dialect, reading -> parses(method, arguments, reading)));
    }

    private boolean parses(Method method, Object[] arguments, Dialect dialect) {
        try {
            String sql = (String) arguments[0];
            if (Statements.parse(sql, dialect, UnaryOperator.identity()).isEmpty()) {
                if (Translator.isUnclosed(sql, dialect)) {
                    return false;
                }
                read(method, arguments, dialect);
            }
            return true;
        } catch (Exception refused) {
            // A value can make its own literal malformed, which must not rule that reading out.
            String state = refused instanceof ByteaException ours
                    ? ours.sqlState()
                    : refused instanceof SparkThrowable sparks ? sparks.getSqlState() : null;
            return state != null && !state.equals("42601");
        }
    }

    private Object read(Method method, Object[] arguments, Dialect dialect) {
        Variables variables = new Variables(new VariableSubstitution()::substitute, SQLConf.get()::contains);
        Optional<Statement> statement = method.getName().startsWith("parsePlan")
                ? Statements.parse((String) arguments[0], dialect, text -> variables.substitute(text, dialect))
                : Optional.empty();
        if (statement.isPresent()) {
            return StatementCommand.of(statement.get(), next);
        }
        // Variables go in first, or Spark would unescape what they put into a literal of ours.
        String sql = variables.substitute((String) arguments[0], dialect);
        Optional<SettingChange> change =
                method.getName().startsWith("parsePlan") ? SettingChange.parse(sql, dialect) : Optional.empty();
        if (change.isPresent()) {
            String key = change.get().setting().key();
            String value = change.get().value();
            return value == null
                    ? forward(method, withText(arguments, "RESET " + key))
                    : new SetCommand(Option.apply(new Tuple2<>(key, Option.apply(value))));
        }
        Translation translation;
        try {
            translation = Translator.translate(sql, dialect, this::typeOf);
        } catch (ByteaException refused) {
            if (Translator.isUnclosed(sql, dialect)) {
                return forwardUnlessOurs(method, arguments, refused);
            }
            throw refused;
        }
        translation.warnings().forEach(LoggerFactory.getLogger(TranslatingParser.class)::warn);
        Object parsed = translation.mentionsBytes()
                ? parse(method, arguments, translation, dialect)
                : forward(method, arguments);
        return method.getName().startsWith("parsePlan") ? ShellQueries.mark((LogicalPlan) parsed) : parsed;
    }

    private static Object[] withText(Object[] arguments, String sql) {
        Object[] changed = arguments.clone();
        changed[0] = sql;
        return changed;
    }

    private SqlType typeOf(String table, String column) {
        return Stream.of(
                        session.catalog().tableExists(table)
                                ? session.table(table).schema().fields()
                                : new StructField[0])
                .filter(field -> field.name().equalsIgnoreCase(column))
                .map(field -> SparkTypes.of(field.dataType(), field.metadata()))
                .findAny()
                .orElse(SqlType.UNKNOWN);
    }

    /** Another extension's grammar may allow what looks like an unclosed quote to us. */
    private Object forwardUnlessOurs(Method method, Object[] arguments, ByteaException refused) {
        try {
            return forward(method, arguments);
        } catch (Exception alsoRefused) {
            throw ScalaInterop.unchecked(
                    ((String) arguments[0]).toLowerCase(Locale.ROOT).contains("bytea") ? refused : alsoRefused);
        }
    }

    private Object parse(Method method, Object[] arguments, Translation translation, Dialect dialect) {
        Object[] translated = withText(arguments, translation.sql());
        try {
            Object parsed = SQLConf.withExistingConf(
                    leavingValuesUnevaluated(translation.sql()), () -> forward(method, translated));
            Object tree = requireNonNull(new ParsedTrees(session, dialect, translation).prepare(parsed));
            if (translation.isChanged()) {
                new Origins(translation).restore(tree);
            }
            return tree;
        } catch (Exception failure) {
            if (failure instanceof ParseException parse && translation.isChanged()) {
                new Origins(translation).restore(new Object[] {parse.start(), parse.getQueryContext()});
                throw ScalaInterop.unchecked(parse.withCommand(translation.original()));
            }
            throw ScalaInterop.unchecked(failure);
        } catch (StackOverflowError tooDeep) {
            throw Translation.nestedTooDeeply();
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

    private Object forward(Method method, Object[] arguments) {
        try {
            return method.invoke(next, arguments);
        } catch (InvocationTargetException thrown) {
            throw ScalaInterop.unchecked(requireNonNull(thrown.getCause()));
        } catch (IllegalAccessException notPublic) {
            throw new LinkageError(method.getName(), notPublic);
        }
    }
}
