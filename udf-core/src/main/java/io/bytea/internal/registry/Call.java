package io.bytea.internal.registry;

import io.bytea.ByteaException;
import io.bytea.ByteaStyle;
import io.bytea.internal.codec.ErrorMode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A planned call: the function, with its constant and omitted arguments resolved once. */
public final class Call {
    private final Definition definition;
    private final Signature signature;
    private final ErrorMode errorMode;
    private final int count;
    private final @Nullable Object[] resolved;
    private final MethodHandle method;

    Call(NamedFunction function, List<Argument> arguments, ByteaStyle style) {
        definition = function.definition();
        signature = function.signature();
        errorMode = function.errorMode();
        count = arguments.size();
        resolved = new Object[Math.max(count, signature.parameters().size())];
        for (int i = 0; i < resolved.length; i++) {
            Parameter parameter = signature.parameter(i);
            resolved[i] = i < count ? resolve(parameter, arguments.get(i).constant()) : parameter.omitted(style);
        }
        method = spreadingHandle();
    }

    private static @Nullable Object resolve(Parameter parameter, @Nullable Object constant) {
        try {
            return constant == null ? null : parameter.convert(constant, ErrorMode.RAISE);
        } catch (ByteaException bad) {
            // A branch that no row takes must not fail, so a bad constant is left for the row that uses it.
            return null;
        }
    }

    private MethodHandle spreadingHandle() {
        try {
            MethodHandle handle = MethodHandles.publicLookup().unreflect(definition.method());
            int width = signature.parameters().size();
            if (definition.takesErrorMode()) {
                handle = MethodHandles.insertArguments(handle, width, errorMode);
            }
            return handle.asType(MethodType.genericMethodType(width)).asSpreader(Object[].class, width);
        } catch (IllegalAccessException notPublic) {
            throw new LinkageError(definition.name(), notPublic);
        }
    }

    /** Returns the value for the method if it is the same for every row. */
    public @Nullable Object resolved(int index) {
        return resolved[index];
    }

    public boolean isConstant() {
        return definition.isFoldable() && IntStream.range(0, count).allMatch(i -> resolved[i] != null);
    }

    public Parameter parameter(int index) {
        return signature.parameter(index);
    }

    /** Runs the call on one row's values, which it overwrites. */
    public @Nullable Object invoke(@Nullable Object[] values) {
        for (int i = 0; i < count; i++) {
            if (values[i] == null && signature.isStrict(i)) {
                return null;
            }
        }
        @Nullable Object[] all = count == resolved.length ? values : resolved.clone();
        for (int i = 0; i < count; i++) {
            Object value = values[i];
            all[i] = resolved[i] != null || value == null
                    ? resolved[i]
                    : signature.parameter(i).convert(value, errorMode);
            if (all[i] == null && signature.isStrict(i)) {
                return null;
            }
        }
        try {
            return (Object) method.invokeExact(signature.variadic() ? gathered(all) : all);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            throw new IllegalStateException(definition.name(), checked);
        }
    }

    /** A method handle could gather the repeated values too, but only up to the JVM's limit of 255 arguments. */
    private @Nullable Object[] gathered(@Nullable Object[] all) {
        int last = signature.parameters().size() - 1;
        @Nullable Object[] arguments = Arrays.copyOf(all, last + 1);
        arguments[last] = Arrays.copyOfRange(all, last, all.length, byte[][].class);
        return arguments;
    }
}
