package io.bytea.generators;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.function.Secrets;
import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.Definition;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import io.bytea.internal.registry.Parameter;
import io.bytea.internal.registry.Signature;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.UUID;

/** Writes the tables of the function reference, below the marker in its page. */
final class FunctionReference {
    private static final String MARKER =
            "<!-- The rest is written from the function registry: see CONTRIBUTING.md. -->\n";
    private static final String TABLE_HEAD =
            "\n| function | returns | meaning | example | result |\n| --- | --- | --- | --- | --- |\n";

    private FunctionReference() {}

    static String refresh(String page) {
        StringBuilder text = new StringBuilder(page.substring(0, page.indexOf(MARKER) + MARKER.length()));
        for (FunctionRegistry.Section section : FunctionRegistry.SECTIONS) {
            text.append("\n## ").append(section.title()).append('\n').append(TABLE_HEAD);
            section.definitions().forEach(definition -> text.append(row(definition)));
            text.append(choices(section));
        }
        text.append("\n## Aggregates\n\nThe examples are over `" + Aggregate.EXAMPLE_ROWS + "`.\n" + TABLE_HEAD);
        for (Aggregate aggregate : FunctionRegistry.AGGREGATES) {
            String name = typed(aggregate.name(), aggregate.signature());
            text.append(row(
                    name, aggregate.result(), aggregate.description(), aggregate.example(), aggregate.exampleResult()));
        }
        return text.toString();
    }

    private static String row(Definition definition) {
        List<NamedFunction> functions = definition.functions();
        NamedFunction own = functions.get(0);
        String others = functions.stream()
                .skip(1)
                .map(function -> "<br>`" + function.name() + "`"
                        + (function.isAlias() && function.errorMode() == ErrorMode.GIVE_NULL ? " (as `try_`)" : ""))
                .collect(joining());
        String names = typed(own.name(), own.signature()) + others;
        return row(
                names,
                definition.name().equals(Secrets.FUNCTION) ? SqlType.NULL : definition.result(),
                own.description(),
                definition.hasExample() ? own.example() : "",
                own.exampleResult());
    }

    private static String row(String names, SqlType type, String meaning, String example, String result) {
        String returns = type.is(Kind.DECIMAL) ? "DECIMAL(precision, scale)" : type.is(Kind.NULL) ? "" : nameOf(type);
        return "| " + String.join(" | ", names, code(returns), meaning, code(example), code(result)) + " |\n";
    }

    private static String choices(FunctionRegistry.Section section) {
        String items = section.definitions().stream()
                .flatMap(definition -> definition.signature().parameters().stream())
                .filter(parameter -> parameter.choices() != null)
                .map(parameter -> "- " + code(parameter.name()) + " of " + usersOf(parameter, section) + ": "
                        + code(String.valueOf(parameter.choices()).replace(", ", "`, `")) + "\n")
                .distinct()
                .collect(joining());
        return items.isEmpty() ? "" : "\n" + items;
    }

    private static String usersOf(Parameter choice, FunctionRegistry.Section section) {
        List<String> names = section.definitions().stream()
                .filter(definition -> definition.signature().parameters().stream()
                        .anyMatch(other -> String.valueOf(other.choices()).equals(String.valueOf(choice.choices()))))
                .map(definition -> code(definition.name()))
                .toList();
        return names.size() > 2 ? "these functions" : String.join(" and ", names);
    }

    private static String typed(String name, Signature signature) {
        return code(signature.written(
                name, parameter -> parameter.name() + " " + typeOf(parameter) + defaultOf(parameter)));
    }

    private static String defaultOf(Parameter parameter) {
        String fallback = parameter.fallback();
        if (fallback == null) {
            return "";
        }
        return " = " + (parameter.kind().usualType().isInteger() ? fallback : "'" + fallback + "'");
    }

    private static String typeOf(Parameter parameter) {
        return switch (parameter.kind()) {
            case CASTABLE -> "BYTES or TEXT or integer";
            case ADDRESS, UUID -> "BYTES or TEXT";
            case ARRAY -> "ARRAY<BYTES> or ARRAY<TEXT> or TEXT";
            case DIGITS -> "TEXT or DECIMAL";
            case KEY -> "ordered";
            case ELEMENTS -> "ARRAY<ordered>";
            case STRING, DATA -> "BYTES or TEXT";
            case UINT256 -> "BYTES or TEXT or DECIMAL";
            default -> nameOf(parameter.kind().usualType());
        };
    }

    static String nameOf(SqlType type) {
        if (type.is(Kind.MAP)) {
            return "MAP<" + nameOf(type.part(0)) + ", " + nameOf(type.part(1)) + ">";
        }
        return type.isNested()
                ? "ARRAY<" + nameOf(type.part(0)) + ">"
                : type.isBinary()
                        ? "BYTES"
                        : type.isText()
                                ? "TEXT"
                                : type.is(Kind.OTHER) ? "as given" : type.kind().name();
    }

    private static String code(String text) {
        return text.isEmpty() ? "" : "`" + text + "`";
    }
}
