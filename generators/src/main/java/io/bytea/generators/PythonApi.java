package io.bytea.generators;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.function.Secrets;
import io.bytea.internal.registry.Parameter;
import io.bytea.internal.registry.ParameterKind;
import io.bytea.internal.registry.Signature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Writes the Python package's two modules of functions, in the folder that its argument names. */
public final class PythonApi {
    private static final int DOC_WIDTH = 112;

    private PythonApi() {}

    public static void main(String[] arguments) throws IOException {
        ApiMethod.write(
                Path.of(arguments[0], "spark/functions.py"),
                module(
                        "spark",
                        "A `str` names a column, as in PySpark, unless it names a format or the like. Write text as `lit(text)`."));
        ApiMethod.write(
                Path.of(arguments[0], "flink/expressions.py"),
                module("flink", "A `str` is a literal, as in PyFlink. Write a column as `col(name)`."));
    }

    private static String module(String engine, String strings) {
        return """
            \"""Every function of bytea, under its SQL name. The build writes this module from the function registry.

            %s
            \"""

            from bytea.%s import _calls

            __all__ = [
            %s]
            %s""".formatted(
                        strings,
                        engine,
                        ApiMethod.all().stream()
                                .map(method -> "    \"" + method.sqlName() + "\",\n")
                                .sorted()
                                .collect(joining()),
                        ApiMethod.all().stream().map(PythonApi::function).collect(joining()));
    }

    private static String function(ApiMethod method) {
        Signature signature = method.signature();
        List<String> declared = new ArrayList<>();
        List<String> passed = new ArrayList<>(List.of('"' + method.sqlName() + '"'));
        for (int i = 0; i < signature.parameters().size(); i++) {
            Parameter parameter = signature.parameter(i);
            String name = (signature.isRepeated(i) ? "*" : "") + nameOf(parameter);
            String value = parameter.kind().isName() || method.sqlName().equals(Secrets.FUNCTION)
                    ? "_calls.name(" + name + ")"
                    : name;
            boolean mayBeLeftOut = parameter.optional() && parameter.fallback() == null;
            declared.add(
                    name + ": _calls." + (method.sqlName().equals(Secrets.FUNCTION) ? "Name" : typeOf(parameter.kind()))
                            + (mayBeLeftOut && parameter.kind().isName() ? " | None" : "") + defaultOf(parameter));
            passed.add(mayBeLeftOut ? "*([] if " + name + " is None else [" + value + "])" : value);
        }
        return """


            def %s(
            %s) -> _calls.Result:
                r\"""%s
                \"""
                return _calls.call(%s)
            """.formatted(
                        method.sqlName(),
                        declared.stream().map(each -> "    " + each + ",\n").collect(joining()),
                        documentation(method),
                        String.join(", ", passed));
    }

    private static String nameOf(Parameter parameter) {
        return parameter.name().equals("from") ? "from_" : parameter.name();
    }

    private static String typeOf(ParameterKind kind) {
        return switch (kind) {
            case BYTES, ADDRESS, UUID, PATTERN -> "Bytes";
            case TEXT, REGEX -> "Text";
            case CHARSET, CHOICE, CIPHER, PGP_OPTIONS -> "Name";
            case INT, BIGINT -> "Integer";
            case FLOAT, DOUBLE, DECIMAL -> "Number";
            case CASTABLE, DIGITS, STRING, KEY, DATA, UINT256 -> "Value";
            case ARRAY, ELEMENTS, FLOATS, TEXTS -> "Values";
        };
    }

    private static String defaultOf(Parameter parameter) {
        String fallback = parameter.fallback();
        if (fallback == null) {
            return parameter.optional() ? " = None" : "";
        }
        if (parameter.kind() == ParameterKind.BYTES) {
            return " = b\"" + fallback + '"';
        }

        return " = " + (parameter.kind().isName() ? '"' + fallback + '"' : fallback);
    }

    private static String documentation(ApiMethod method) {
        List<String> paragraphs = new ArrayList<>(List.of(method.description()));
        for (Parameter parameter : method.signature().parameters()) {
            if (parameter.choices() != null) {
                paragraphs.add("`" + parameter.name() + "` is one of: " + parameter.choices() + ".");
            }
        }
        if (!method.example().isEmpty()) {
            paragraphs.add("In SQL, " + method.example());
        }
        return paragraphs.stream()
                .map(text -> text.replaceAll("(.{1," + DOC_WIDTH + "})(?: |$)", "$1\n    ")
                        .strip())
                .collect(joining("\n\n    "));
    }
}
