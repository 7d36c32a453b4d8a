package io.bytea.flink.internal.hooks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;

/**
 * Finds out whether the operator that calls an aggregate can ever retract a row. Flink tells its built-in aggregates,
 * but not others; it only shows in the class that the planner generates. When in doubt the answer is yes, which costs
 * state but is always right. A compiled plan, or a module that is loaded alone, cannot ask the planner. A test of a
 * savepoint's size fails on any release where this stops working.
 */
public final class Retractions {
    /** The error in the {@code retract} method that the planner writes for an input without retractions. */
    private static final String NEVER = "This function not require retract method";

    private Retractions() {}

    /** The aggregate calls this directly from the method that the generated class calls. */
    public static boolean arePossible() {
        Class<?> caller = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.skip(2).findFirst())
                .orElseThrow()
                .getDeclaringClass();
        try {
            if (FlinkHooks.RETRACTIONS.get(caller.getClassLoader(), "classes") instanceof Map<?, ?> compiled
                    && compiled.get(caller.getName()) instanceof byte[] bytecode) {
                String constants = new String(bytecode, ISO_8859_1);
                return constants.contains("retract") && !constants.contains(NEVER);
            }
            return true;
        } catch (LinkageError | RuntimeException notGenerated) {
            return true;
        }
    }
}
