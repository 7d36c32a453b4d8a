package io.bytea.generators;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.Parameter;
import io.bytea.internal.registry.Signature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One method of a typed API: a SQL name, with its parameters. */
record ApiMethod(String sqlName, String description, String example, Signature signature) {
    /** Aliases are left out, since the engines differ in which they take. */
    static List<ApiMethod> all() {
        Stream<ApiMethod> functions = FunctionRegistry.FUNCTIONS.stream()
                .filter(function -> !function.isAlias())
                .map(function -> new ApiMethod(
                        function.name(),
                        function.description(),
                        function.definition().hasExample() ? gives(function.example(), function.exampleResult()) : "",
                        function.signature()));
        Stream<ApiMethod> aggregates = FunctionRegistry.AGGREGATES.stream()
                .map(aggregate -> new ApiMethod(
                        aggregate.name(),
                        "An aggregate. " + aggregate.description(),
                        gives(aggregate.exampleQuery(), aggregate.exampleResult()),
                        aggregate.signature()));
        return Stream.concat(functions, aggregates).toList();
    }

    private static String gives(String sql, String result) {
        return "`" + sql + "` gives `" + result + "`.";
    }

    /** Java has a method for each choice of the optional arguments. */
    static List<ApiMethod> overloads() {
        return all().stream()
                .flatMap(method -> method.signature.overloads().stream()
                        .map(overload -> new ApiMethod(method.sqlName, method.description, method.example, overload)))
                .toList();
    }

    /** Returns the method's source. The engine's private {@code invoke} takes the name, the fixed arguments and the repeated ones. */
    String source(String result, String javaName, Function<Parameter, String> typeOf) {
        List<Parameter> declared = signature.parameters();
        boolean variadic = signature.variadic();
        List<Parameter> fixed = variadic ? declared.subList(0, declared.size() - 1) : declared;
        String parameters = declared.stream()
                .map(parameter ->
                        typeOf.apply(parameter) + (fixed.contains(parameter) ? " " : "... ") + parameter.name())
                .collect(joining(", "));
        return """

                /** %s */
                public static %s %s(%s) {
                    return invoke("%s", new Object[] {%s}%s);
                }
            """.formatted(
                        (description + " " + example)
                                .strip()
                                .replace("&", "&amp;")
                                .replace("<", "&lt;")
                                .replace(">", "&gt;")
                                .replace("\\", "&#92;")
                                .replaceAll("`([^`]*)`", "<code>$1</code>"),
                        result,
                        javaName,
                        parameters,
                        sqlName,
                        fixed.stream().map(Parameter::name).collect(joining(", ")),
                        variadic ? ", (Object[]) " + declared.get(fixed.size()).name() : "");
    }

    static void write(Path file, String source) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, source);
    }
}
