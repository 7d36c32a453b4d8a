package io.bytea.generators;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.function.Choices;
import io.bytea.internal.sql.dialect.EngineSql;
import io.bytea.internal.sql.typing.ExpressionTree;
import io.bytea.internal.sql.typing.Form;
import io.bytea.internal.sql.typing.Form.Treatment;
import io.bytea.internal.sql.typing.Forms;
import java.util.stream.Stream;

/** Writes the tables of what strict mode translates and refuses, below the marker in their page. */
final class StrictReference {
    private static final String MARKER = "<!-- The rest is written from the table of forms: see CONTRIBUTING.md. -->\n";
    private static final String TABLE_HEAD = "\n| form | on | otherwise the engine |\n| --- | --- | --- |\n";

    private StrictReference() {}

    static String refresh(String page) {
        return page.substring(0, page.indexOf(MARKER) + MARKER.length())
                + "\n### Translated\n" + TABLE_HEAD + rows(Treatment.TRANSLATED)
                + "\n### Refused\n" + TABLE_HEAD + rows(Treatment.REFUSED)
                + "\n### Left as they are\n\nThese have PostgreSQL's meaning already, where no table above names them:  "
                + names(Forms.ALL.stream()
                        .filter(form -> form.treatment() == Treatment.SAME)
                        .flatMap(form -> form.names().stream()))
                + ".\n";
    }

    private static String rows(Treatment treatment) {
        return Forms.ALL.stream()
                .filter(form -> form.treatment() == treatment)
                .map(form -> "| "
                        + String.join(
                                " | ",
                                names(form.names().stream()).replace("|", "\\|") + engineOf(form),
                                typesOf(form),
                                form.difference())
                        + " |\n")
                .collect(joining());
    }

    private static String names(Stream<String> names) {
        return names.map(Forms::label)
                .distinct()
                .map(name -> name.startsWith("a ") ? name : "`" + name + "`")
                .collect(joining(", "));
    }

    private static String engineOf(Form form) {
        return form.engines().size() > 1
                ? ""
                : form.engines().contains(EngineSql.Engine.SPARK) ? " on Spark" : " on Flink";
    }

    private static String typesOf(Form form) {
        String between = form.names().contains(ExpressionTree.CAST) ? " to " : ", ";
        return form.signatures().stream()
                .map(signature -> signature
                        .chars()
                        .mapToObj(letter -> letter == '*'
                                ? "any"
                                : letter == '+' ? "…" : Choices.nameOf(Form.Operand.of((char) letter)))
                        .collect(joining(between)))
                .collect(joining("; "));
    }
}
