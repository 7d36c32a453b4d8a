package io.bytea.flink.internal.dialect.parser;

import io.bytea.flink.internal.PlannerHooks;
import io.bytea.internal.codec.SqlState;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.internal.TableEnvironmentImpl;
import org.apache.flink.table.delegation.Parser;
import org.apache.flink.table.delegation.Planner;

/** Reaches the planner, which a Flink distribution keeps, with Calcite, in a class loader that a jar in lib/ cannot see. */
public final class PlannerAccess {
    private static final String PLANNER_PACKAGE = PlannerHooks.class.getPackageName() + ".dialect.planner.";
    private static final Map<ClassLoader, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    private PlannerAccess() {}

    /** Puts our parser in front of the environment's, unless it is there. */
    public static void install(TableEnvironment environment) {
        if (!(environment instanceof TableEnvironmentImpl implementation)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("bytea needs the TableEnvironment that Flink created, not a "
                    + environment.getClass().getName());
        }
        Planner planner = implementation.getPlanner();
        if (!(planner.getParser() instanceof TranslatingParser)) {
            PlannerHooks hooks = hooks(planner);
            hooks.useParser(new TranslatingParser(hooks, implementation));
        }
    }

    /** The parser factory in the jar for the SQL client calls this by reflection, with the context that it is given. */
    public static Parser parserFor(Object context) {
        return new TranslatingParser(hooks(context), null);
    }

    private static PlannerHooks hooks(Object partOfThePlanner) {
        ClassLoader loader =
                LOADERS.computeIfAbsent(partOfThePlanner.getClass().getClassLoader(), BesideThePlanner::new);
        try {
            return Class.forName(PLANNER_PACKAGE + "CalciteHooks", true, loader)
                    .asSubclass(PlannerHooks.class)
                    .getConstructor(Object.class)
                    .newInstance(partOfThePlanner);
        } catch (ReflectiveOperationException | LinkageError changed) {
            throw new IllegalStateException("bytea cannot reach this Flink's planner. Use Flink 1.20 or 2.3", changed);
        }
    }

    /** Defines our planner package anew, where it sees Calcite. Our other classes must exist only once. */
    private static final class BesideThePlanner extends ClassLoader {
        BesideThePlanner(ClassLoader planner) {
            super(planner);
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith(PLANNER_PACKAGE)) {
                return name.startsWith("io.bytea.")
                        ? Class.forName(name, false, PlannerAccess.class.getClassLoader())
                        : super.loadClass(name, resolve);
            }
            synchronized (getClassLoadingLock(name)) {
                Class<?> loaded = findLoadedClass(name);
                return loaded != null ? loaded : define(name);
            }
        }

        private Class<?> define(String name) throws ClassNotFoundException {
            try (InputStream file = PlannerAccess.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
                if (file == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] code = file.readAllBytes();
                return defineClass(name, code, 0, code.length);
            } catch (IOException unreadable) {
                throw new ClassNotFoundException(name, unreadable);
            }
        }
    }
}
