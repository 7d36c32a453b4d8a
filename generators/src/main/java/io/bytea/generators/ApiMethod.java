package io.bytea.generators;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.catalog.Aggregate;
import io.bytea.internal.catalog.Catalogue;
import io.bytea.internal.catalog.Definition;
import io.bytea.internal.catalog.Definition.Slot;
import io.bytea.internal.catalog.Parameter;
import io.bytea.internal.catalog.Routine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One method of a typed API: a SQL name with one choice of its optional arguments. */
record ApiMethod(String sqlName, String description, List<Slot> slots, boolean variadic) {
    /** Aliases are left out, since the engines differ in which they take. */
    static List<ApiMethod> all() {
        List<ApiMethod> methods = new ArrayList<>();
        for (Routine routine : Catalogue.ROUTINES) {
            Definition definition = routine.definition();
            for (int count = definition.requiredCount();
                    !routine.isAlias() && count <= definition.slots().size();
                    count++) {
                methods.add(new ApiMethod(
                        routine.name(),
                        routine.description(),
                        definition.slots().subList(0, count),
                        definition.isVariadic()));
            }
        }
        for (Aggregate aggregate : Aggregate.values()) {
            methods.add(new ApiMethod(
                    aggregate.sqlName(),
                    "An aggregate. " + aggregate.description(),
                    List.of(new Slot("b", Parameter.BYTES, false, null)),
                    false));
        }
        return methods;
    }

    /** Returns the method's source. The engine's private {@code invoke} takes the name, the fixed arguments and the repeated ones. */
    String source(String result, String javaName, Function<Slot, String> typeOf) {
        List<Slot> fixed = variadic ? slots.subList(0, slots.size() - 1) : slots;
        Slot last = slots.get(slots.size() - 1);
        String parameters = slots.stream()
                .map(slot -> typeOf.apply(slot) + (variadic && slot.equals(last) ? "... " : " ") + slot.name())
                .collect(joining(", "));
        return """

                /** %s */
                public static %s %s(%s) {
                    return invoke("%s", new Object[] {%s}%s);
                }
            """.formatted(
                        description.replace("\\", "&#92;").replaceAll("`([^`]*)`", "<code>$1</code>"),
                        result,
                        javaName,
                        parameters,
                        sqlName,
                        fixed.stream().map(Slot::name).collect(joining(", ")),
                        variadic ? ", (Object[]) " + last.name() : "");
    }

    static void write(Path file, String source) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, source);
    }
}
