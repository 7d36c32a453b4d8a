package io.bytea.flink.internal.hooks;

import io.bytea.internal.hooks.PackageLoader;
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
        return LOADERS.computeIfAbsent(
                partOfThePlanner.getClass().getClassLoader(), planner -> new PackageLoader(planner, PLANNER_PACKAGE));
    }
}
