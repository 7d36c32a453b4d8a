package io.bytea.internal.catalog;

import io.bytea.internal.codec.OnFault;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scalar function of the catalogue. The methods that return {@code this} fill it in, once. */
public final class Definition {
    /** A named parameter, with the value that its method gets if the call leaves it out. */
    public record Slot(
            String name,
            Parameter kind,
            boolean optional,
            @Nullable Object fallback) {}

    private final String name;
    private final SqlType result;
    private final Method method;
    private final boolean variadic;
    private final List<Slot> slots = new ArrayList<>();
    private @Nullable String alias;
    private @Nullable String tryAlias;
    private boolean hasTry;
    private String description = "";
    private List<Object> exampleArguments = List.of();
    private String exampleResult = "";

    Definition(String name, SqlType result, Class<?> owner, String methodName) {
        this.name = name;
        this.result = result;
        this.method = Stream.of(owner.getMethods())
                .filter(candidate -> candidate.getName().equals(methodName))
                .findAny()
                .orElseThrow();
        variadic = List.of(method.getParameterTypes()).contains(byte[][].class);
    }

    Definition takes(String slot, Parameter kind) {
        slots.add(new Slot(slot, kind, false, null));
        return this;
    }

    Definition optional(String slot, Parameter kind, @Nullable Object fallback) {
        slots.add(new Slot(slot, kind, true, fallback));
        return this;
    }

    Definition alias(String other) {
        alias = other;
        return this;
    }

    Definition withTry() {
        hasTry = true;
        return this;
    }

    Definition withTry(String twinAlias) {
        tryAlias = twinAlias;
        return withTry();
    }

    Definition means(String sentence) {
        description = sentence;
        return this;
    }

    /** The result as the command prints it, then the arguments: strings and integers. */
    Definition example(String printed, Object... arguments) {
        exampleResult = printed;
        exampleArguments = List.of(arguments);
        return this;
    }

    public String name() {
        return name;
    }

    public SqlType result() {
        return result;
    }

    public Method method() {
        return method;
    }

    public List<Slot> slots() {
        return Collections.unmodifiableList(slots);
    }

    public String description() {
        return description;
    }

    public List<Object> exampleArguments() {
        return exampleArguments;
    }

    public String exampleResult() {
        return exampleResult;
    }

    /** Whether the last slot repeats. Its method gets an array of the values, NULLs included. */
    public boolean isVariadic() {
        return variadic;
    }

    public boolean takesOnFault() {
        return method.getParameterCount() > slots.size();
    }

    public int requiredCount() {
        return (int) slots.stream().filter(slot -> !slot.optional()).count();
    }

    public Parameter parameter(int index) {
        return slots.get(Math.min(index, slots.size() - 1)).kind();
    }

    /** Returns the function under each of its names. */
    public List<Routine> routines() {
        List<Routine> routines = new ArrayList<>(List.of(new Routine(name, this, OnFault.RAISE, false)));
        if (hasTry) {
            routines.add(new Routine("try_" + name, this, OnFault.GIVE_NULL, false));
        }
        if (alias != null) {
            routines.add(new Routine(alias, this, OnFault.RAISE, true));
        }
        if (tryAlias != null) {
            routines.add(new Routine(tryAlias, this, OnFault.GIVE_NULL, true));
        }
        return routines;
    }
}
