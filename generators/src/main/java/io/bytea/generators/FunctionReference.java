package io.bytea.generators;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.catalog.Aggregate;
import io.bytea.internal.catalog.Catalogue;
import io.bytea.internal.catalog.Definition;
import io.bytea.internal.catalog.Routine;
import io.bytea.internal.codec.OnFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes the tables of the function reference, below the marker in the file that its argument names. */
public final class FunctionReference {
    static final String MARKER = "<!-- The rest is written from the catalogue: see architecture.md. -->\n";
    private static final String TABLE_HEAD =
            "\n\n| function | meaning | example | result |\n| --- | --- | --- | --- |\n";

    private FunctionReference() {}

    public static void main(String[] arguments) throws IOException {
        Path page = Path.of(arguments[0]);
        Files.writeString(page, refresh(Files.readString(page)));
    }

    static String refresh(String page) {
        StringBuilder text = new StringBuilder(page.substring(0, page.indexOf(MARKER) + MARKER.length()));
        for (Catalogue.Section section : Catalogue.SECTIONS) {
            text.append("\n## ").append(section.title()).append(TABLE_HEAD);
            for (Definition definition : section.definitions()) {
                List<Routine> routines = definition.routines();
                String others = routines.stream()
                        .skip(1)
                        .map(routine -> "<br>`" + routine.name() + "`"
                                + (routine.isAlias() && routine.onFault() == OnFault.GIVE_NULL ? " (as `try_`)" : ""))
                        .collect(joining());
                text.append(row(
                        "`" + routines.get(0).signature() + "`" + others,
                        definition.description(),
                        routines.get(0).example(),
                        definition.exampleResult()));
            }
        }
        text.append("\n## Aggregates").append(TABLE_HEAD);
        for (Aggregate aggregate : Aggregate.values()) {
            text.append(row(
                    "`" + aggregate.sqlName() + "(b)`",
                    aggregate.description(),
                    aggregate.exampleQuery(),
                    aggregate.exampleResult()));
        }
        return text.toString();
    }

    private static String row(String names, String meaning, String example, String result) {
        return "| " + names + " | " + meaning + " | `" + example + "` | `" + result + "` |\n";
    }
}
