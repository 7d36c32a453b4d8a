package io.bytea.internal.registry;

import io.bytea.ByteaStyle;
import java.io.Serializable;
import java.util.List;

/**
 * A call as the planner saw it. This travels to the tasks, since what a {@link Call} resolves cannot be serialized.
 *
 * @param style the {@code bytea_output} setting
 */
public record CallSite(String name, List<Argument> arguments, ByteaStyle style) implements Serializable {
    public NamedFunction function() {
        return FunctionRegistry.function(name).orElseThrow();
    }

    public Call resolve() {
        return new Call(function(), arguments, style);
    }
}
