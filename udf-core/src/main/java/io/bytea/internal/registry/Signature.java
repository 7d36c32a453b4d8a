package io.bytea.internal.registry;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.codec.SqlState;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The parameters of a function or an aggregate.
 *
 * @param variadic whether the last one repeats. Its method gets an array of the values, NULLs included
 */
public record Signature(List<Parameter> parameters, boolean variadic) {
    public int requiredCount() {
        return (int) parameters.stream().filter(given -> !given.optional()).count();
    }

    public Parameter parameter(int index) {
        return parameters.get(Math.min(index, parameters.size() - 1));
    }

    /** Whether a NULL here makes a function's result NULL. */
    public boolean isStrict(int index) {
        return !isRepeated(index)
                && parameter(index).kind() != ParameterKind.KEY
                && parameter(index).kind() != ParameterKind.ELEMENTS;
    }

    public boolean hasSecrets() {
        return parameters.stream().anyMatch(Parameter::secret);
    }

    public boolean isRepeated(int index) {
        return variadic && index >= parameters.size() - 1;
    }

    /** Returns a signature for each number of optional parameters that a call can give. */
    public List<Signature> overloads() {
        return IntStream.rangeClosed(requiredCount(), parameters.size())
                .mapToObj(count -> new Signature(parameters.subList(0, count), variadic))
                .toList();
    }

    /** Refuses a wrong number of arguments, a wrong type, and a wrong constant name. */
    void check(String function, List<Argument> arguments) {
        int count = arguments.size();
        if (count < requiredCount() || (count > parameters.size() && !variadic)) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "wrong number of arguments (" + count + "); the function is " + written(function));
        }
        for (int i = 0; i < count; i++) {
            parameter(i).check(function, i, arguments.get(i));
        }
    }

    /** Returns a text such as {@code f(b, from [, count])}. */
    public String written(String function) {
        return written(function, Parameter::name);
    }

    public String written(String function, Function<Parameter, String> spelling) {
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> {
                    String item = (i == 0 ? "" : ", ") + spelling.apply(parameters.get(i));
                    return parameters.get(i).optional() ? " [" + item + "]" : item;
                })
                .collect(joining("", function + "(", variadic ? ", ...)" : ")"));
    }
}
