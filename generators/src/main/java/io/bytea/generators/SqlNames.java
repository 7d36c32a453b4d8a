package io.bytea.generators;

import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import io.bytea.internal.registry.Parameter;
import io.bytea.internal.registry.ParameterKind;
import io.bytea.internal.registry.Signature;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.typing.TypedPass;
import io.bytea.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What users may write in SQL, a line each. A new optional argument or choice adds a line and changes none. */
final class SqlNames {
    private SqlNames() {}

    static List<String> all() {
        List<String> lines = new ArrayList<>(List.of(FunctionRegistry.CAST_TO_TEXT, TypedPass.NESTED_CAST));
        for (NamedFunction function : FunctionRegistry.FUNCTIONS) {
            for (Signature overload : function.signature().overloads()) {
                lines.add(overload.written(function.name()) + " "
                        + overload.parameters().stream().map(SqlNames::kindOf).toList() + " "
                        + nameOf(function.definition().result()));
            }
            for (Parameter parameter : function.signature().parameters()) {
                if (parameter.choices() != null
                        && function.name().equals(function.definition().name())) {
                    parameter.choices().names().forEach(name -> lines.add(function.name() + " takes " + name));
                }
            }
        }
        for (Aggregate aggregate : FunctionRegistry.AGGREGATES) {
            aggregate.signature().overloads().forEach(overload -> lines.add(overload.written(aggregate.name())));
        }
        Stream.of(Setting.values()).forEach(setting -> lines.add("setting " + setting.key()));
        LoadOptions.NAMES.forEach(option -> lines.add("option " + option));
        return lines;
    }

    private static String kindOf(Parameter parameter) {
        return parameter.kind() == ParameterKind.CHOICE
                ? parameter.name().toUpperCase(Locale.ROOT)
                : parameter.kind().name();
    }

    private static String nameOf(SqlType type) {
        return type.is(SqlType.Kind.ARRAY) ? nameOf(type.part(0)) + "_ARRAY" : FunctionReference.nameOf(type);
    }
}
