package io.bytea.spark.internal;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.sql.Dialect;
import io.bytea.internal.sql.Setting;
import io.bytea.internal.sql.SettingChange;
import io.bytea.internal.sql.Translation;
import io.bytea.internal.sql.Translator;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.internal.VariableSubstitution;

/** Translates SQL on its way to the next parser. A proxy, because each Spark release adds methods to the interface. */
public final class TranslatingParser implements InvocationHandler {
    private static final Set<String> TRANSLATED =
            Set.of("parsePlan", "parsePlanWithParameters", "parseQuery", "parseExpression");

    private final SparkSession session;
    private final ParserInterface next;

    private TranslatingParser(SparkSession session, ParserInterface next) {
        this.session = session;
        this.next = next;
    }

    public static ParserInterface wrap(SparkSession session, ParserInterface next) {
        return (ParserInterface) Proxy.newProxyInstance(
                ParserInterface.class.getClassLoader(),
                new Class<?>[] {ParserInterface.class},
                new TranslatingParser(session, next));
    }

    public static Dialect dialect(SparkSession session) {
        SQLConf conf = SQLConf.get();
        String conforming =
                session.sessionState().conf().getConfString(Setting.STANDARD_CONFORMING_STRINGS.key(), null);
        return new Dialect(
                Dialect.Engine.SPARK,
                !conf.doubleQuotedIdentifiers(),
                !conf.escapedStringLiterals(),
                Registration::isBuiltIn,
                Setting.conformingStrings(conforming));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (!TRANSLATED.contains(method.getName())) {
            return forward(method, arguments);
        }
        Dialect dialect = dialect(session);
        // Variables go in first, or Spark would unescape what they put into a literal of ours.
        String sql = new VariableSubstitution().substitute((String) arguments[0]);
        Optional<SettingChange> change =
                method.getName().startsWith("parsePlan") ? SettingChange.parse(sql, dialect) : Optional.empty();
        if (change.isPresent()) {
            String key = change.get().setting().key();
            return next.parsePlan(
                    change.get().value() == null
                            ? "RESET " + key
                            : "SET " + key + "=" + change.get().value());
        }
        Translation translation;
        try {
            translation = Translator.translate(sql, dialect);
        } catch (ByteaException refused) {
            return forwardUnlessOurs(method, arguments, refused);
        }
        return translation.isChanged() ? parse(method, arguments, translation) : forward(method, arguments);
    }

    /** Another extension's grammar may allow what looks like an unclosed quote to us. */
    private Object forwardUnlessOurs(Method method, Object[] arguments, ByteaException refused) throws Throwable {
        if (!refused.getMessage().startsWith("unclosed")) {
            throw refused;
        }
        try {
            return forward(method, arguments);
        } catch (Exception alsoRefused) {
            throw ((String) arguments[0]).toLowerCase(Locale.ROOT).contains("bytea") ? refused : alsoRefused;
        }
    }

    private Object parse(Method method, Object[] arguments, Translation translation) throws Throwable {
        Object[] translated = arguments.clone();
        translated[0] = translation.sql();
        try {
            Object tree = forward(method, translated);
            new Origins(translation).restore(tree);
            return tree;
        } catch (Exception failure) {
            if (failure instanceof ParseException parse) {
                new Origins(translation).restore(new Object[] {parse.start(), parse.getQueryContext()});
                throw parse.withCommand(translation.original());
            }
            throw failure;
        } catch (StackOverflowError tooDeep) {
            throw Translation.nestedTooDeeply();
        }
    }

    private Object forward(Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(next, arguments);
        } catch (InvocationTargetException thrown) {
            throw requireNonNull(thrown.getCause());
        }
    }
}
