package io.bytea.flink.client;

import java.util.Objects;
import java.util.Set;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.delegation.Parser;
import org.apache.flink.table.delegation.ParserFactory;

/**
 * Answers {@code table.sql-dialect = hive}, the only value that Flink allows besides its own. That clashes with the real
 * Hive dialect, hence a jar of its own. Flink adds this jar to the planner's class loader, which cannot see the main one.
 */
public final class ByteaParserFactory implements ParserFactory {
    @Override
    public String factoryIdentifier() {
        return "hive";
    }

    @Override
    public Set<ConfigOption<?>> requiredOptions() {
        return Set.of();
    }

    @Override
    public Set<ConfigOption<?>> optionalOptions() {
        return Set.of();
    }

    @Override
    public Parser create(Context context) {
        try {
            ClassLoader usersJars =
                    (ClassLoader) context.getClass().getMethod("getClassLoader").invoke(context);
            return (Parser) Class.forName("io.bytea.flink.internal.dialect.parser.TranslatingParser", true, usersJars)
                    .getMethod("forClient", Object.class)
                    .invoke(null, context);
        } catch (ClassNotFoundException missing) {
            throw new TableException("bytea-flink-client needs the bytea-flink jar: put that in lib/ too", missing);
        } catch (ReflectiveOperationException changed) {
            throw new TableException(
                    "bytea cannot reach this Flink's planner", Objects.requireNonNullElse(changed.getCause(), changed));
        }
    }
}
