package io.bytea.flink.internal.hooks;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reaches the planner, which a Flink distribution keeps, with Calcite, in a class loader that a jar in lib/ cannot see. */
public final class PlannerAccess {
    static final String PLANNER_PACKAGE = "io.bytea.flink.internal.dialect.planner.";
    private static final Map<ClassLoader, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    private PlannerAccess() {}

    /** Probes the hooks. Takes the planner, or the context that it gives to a parser factory. */
    public static void probe(Object partOfThePlanner) {
        FlinkHooks.probe(loaderFor(partOfThePlanner));
    }

    /** Also adds bytea's steps to the planner's optimizer. */
    public static PlannerHandle open(Object partOfThePlanner) {
        FlinkHooks.CALCITE.require();
        try {
            return (PlannerHandle) Class.forName(PLANNER_PACKAGE + "CalcitePlanner", true, loaderFor(partOfThePlanner))
                    .getMethod("open", Object.class)
                    .invoke(null, partOfThePlanner);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("bytea cannot reach this Flink's planner", failure);
        }
    }

    private static ClassLoader loaderFor(Object partOfThePlanner) {
        return LOADERS.computeIfAbsent(partOfThePlanner.getClass().getClassLoader(), BesideThePlanner::new);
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
