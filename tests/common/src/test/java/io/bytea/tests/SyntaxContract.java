package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.Bytea;
import io.bytea.ByteaStyle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Casts, literals and settings, as an engine runs them. */
public interface SyntaxContract extends Contract {
    @Test
    default void generatedExpressionsAgreeWithPostgres() throws Exception {
        Inputs inputs = new Inputs(3);
        Postgres postgres = Postgres.shared();
        for (String style : List.of("hex", "escape")) {
            String query = Stream.generate(() -> expression(inputs)).limit(150).collect(joining(",\n", "SELECT ", ""));
            postgres.execute("SET bytea_output TO " + style);
            assertThat(sql().rows("SET bytea_output TO " + style + ";" + query)).isEqualTo(postgres.rows(query));
        }
    }

    private static String expression(Inputs inputs) {
        List<String> forms = List.of(
                "%s",
                "%s::TEXT",
                "CAST(%s AS TEXT)::bytea",
                "%s < %s",
                "%s = %s",
                "%s BETWEEN %s AND %s",
                "%s NOT IN (%s, %s)",
                "encode(%s, 'escape')",
                "(CASE WHEN %s >= %s THEN %s END)::text");
        return forms.get(inputs.random.nextInt(forms.size())).formatted(value(inputs), value(inputs), value(inputs));
    }

    private static String value(Inputs inputs) {
        String text = Bytea.toText(inputs.bytes(3), inputs.random.nextBoolean() ? ByteaStyle.HEX : ByteaStyle.ESCAPE);
        String escaped = text.replace("\\", "\\\\")
                .replace("'", "\\'")
                .replace("a", "\\141")
                .replace("b", "\\x62");
        String literal = inputs.random.nextBoolean()
                ? "'" + text.replace("'", "''") + "'"
                : "E'" + escaped + (text.startsWith("\\x") ? "\\n'" : "\\u00e9\\U0001F600\\q'");
        return List.of("%s::bytea", "CAST(%s AS BYTEA)", "BYTEA %s", "(%s) /* ' */ :: Bytea")
                .get(inputs.random.nextInt(4))
                .formatted(literal);
    }

    @Test
    default void constantsAreComparedByContent(@TempDir Path folder) throws IOException {
        sql().table(
                        "id INT, b BYTEA",
                        Files.write(
                                folder.resolve("a.csv"),
                                IntStream.range(0, 256)
                                        .mapToObj(i -> "%d,\\x%02x".formatted(i, i))
                                        .toList()));
        for (String form : List.of("'\\x%s'::bytea", "x'%s'", "decode('%s', 'hex')")) {
            Object[] constants = {form.formatted("80"), form.formatted("ff")};
            assertThat(sql().rows(
                                    "SELECT id, b = %s OR b = %s, CASE b WHEN %1$s THEN 1 WHEN %2$s THEN 1 ELSE 0 END, b NOT IN (%1$s, %2$s), b <> %1$s AND b <> %2$s, b = %1$s OR b IS NULL FROM t WHERE b IN (%1$s, %2$s, x'7f')"
                                            .formatted(constants)))
                    .containsExactlyInAnyOrder(
                            "127|false|0|true|true|false",
                            "128|true|1|false|false|true",
                            "255|true|1|false|false|false");
        }
    }

    @Test
    default void errorsPointAtTheUsersText() {
        String place = sql().isSpark() ? "line 2.? pos 29" : "line 2, column 30";
        assertThat(sql().error("SELECT E'\\n'::bytea,\n'\\x00'::bytea::text::bytea,  nowhere"))
                .containsPattern(place)
                .contains("nowhere");
        assertThat(sql().error("SELECT E'\\n'::bytea,\n'\\x00'::bytea::text::bytea + ) 1"))
                .containsPattern(sql().isSpark() ? "(?s)line 2.*::text::bytea" : "line 2, column (28|30)")
                .doesNotContain("bytea_cast_text");
        assertThat(sql().error("SET bytea_output = octal")).contains("bytea_output", "column 20");
        assertThat(sql().error("SELECT " + "(".repeat(100_000) + "'a'" + ")".repeat(100_000) + "::bytea"))
                .contains("nested too deeply");
    }
}
