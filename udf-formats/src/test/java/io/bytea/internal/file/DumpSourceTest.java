package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.file.dump.DumpPlanner;
import io.bytea.internal.file.dump.DumpScan;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.DumpOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One table of a dump, through the file source. The real pg_dump's files are read in a part of tests/matrix. */
class DumpSourceTest extends WithFiles {
    private static final String START =
            "--\n-- PostgreSQL database dump\n--\n\n\\restrict x\nSET client_encoding = 'LATIN1';\n";
    private static final String END = "\n--\n-- PostgreSQL database dump complete\n--\n";
    private static final String FIRST = "COPY public.t (id, b) FROM stdin;\n1\t\\\\xff\n\\.\n";
    private static final String OTHERS = """
            CREATE FUNCTION f() RETURNS void AS $_$ -- it's
            COPY public.t (id, b) FROM stdin;
            $_$;
            COMMENT ON TABLE t IS 'a;
            COPY public.t (id, b) FROM stdin;
            ';
            COPY app."A ""b"".c" (b, "caf\351", id) FROM stdin;
            \\\\x00\t\351\t2
            \\\\xzz\t\t3
            \\.
            COPY app.t (id, b) FROM stdin;
            \\.
            """;

    @Test
    void theOnlyTableNeedsNoNameAndACutIsNoticed() throws IOException {
        String dump = START + FIRST + END;
        assertThat(load("a.sql", dump.replace("\n", "\r\n"), ID_AND_BYTES, "type", "postgres")
                        .rows())
                .containsExactly("1|ff");
        Loads load = load("a.sql", dump, ID_AND_BYTES, "type", "pg-dump");
        load.assertEverySplitGives(List.of("1|ff"));
        int length = dump.length();
        load.assertEveryTruncationFails(length - 4, length - 3, length - 2, length - 1);
    }

    @Test
    void aTableIsChosenByNameAndItsColumnsMatchByName() throws IOException {
        String dump = START + OTHERS + FIRST + END;
        assertThat(load("a", dump, ID_AND_BYTES, "table", "PUBLIC.T").rows()).containsExactly("1|ff");
        for (String name : List.of("A \"b\".c", "app.\"A \"\"b\"\".c\"")) {
            assertThat(load("a", dump, "id int, caf\u00e9 string", "table", name)
                            .rows())
                    .containsExactly("2|\u00e9", "3|");
        }
        load("a", dump, ID_AND_BYTES, "table", "A \"b\".c").assertFails("line 15, column \"b\"");
        load("a", dump, ID_AND_BYTES).assertFails("several tables", "\"app.t\", \"public.t\"");
        load("a", dump, ID_AND_BYTES, "table", "t").assertFails("several tables are named \"t\"");
        load("a", dump, ID_AND_BYTES, "table", "u").assertFails("no table is named \"u\"", "public.t");
        load("a", dump, "z int", "table", "public.t").assertFails("no column \"z\"");
    }

    @Test
    void otherDumpsAreRefusedByName() throws IOException {
        String inserts = START
                + "INSERT INTO public.t (id, b) VALUES (1, 'a;\n');\nINSERT INTO public.t (id, b) VALUES (2, '');\n"
                + END;
        assertThat(load("a", inserts, ID_AND_BYTES).rows()).containsExactly("1|613b0a", "2|");
        String unnamed = inserts.replace("(id, b) ", "");
        assertThat(load("a", unnamed, ID_AND_BYTES).rows()).containsExactly("1|613b0a", "2|");
        load("a", unnamed, "b binary").assertFails("no column \"b\"", "schema-file");
        load("a", inserts, ID_AND_BYTES, "type", "postgres").assertFails("--inserts", "set the option table");
        load("a", START + END, ID_AND_BYTES).assertFails("--schema-only");
        load("a", "PGDMP\001\021\000\004\010\001", ID_AND_BYTES).assertFails("1.17", "pg_restore");
        load("a", "PGDMP\001\016\000\004\010\003", ID_AND_BYTES).assertFails("cut short");
        load("a", "\\c a\n" + FIRST + "\\c b\n" + FIRST, ID_AND_BYTES, "table", "t")
                .assertFails("option database", "\"a\", \"b\"");
        load("a.sql", "CREATE TABLE t (id int, b oid);\n" + FIRST, ID_AND_BYTES)
                .assertFails("is an oid", "large_objects");
        load("a.csv", "1,a\n", ID_AND_BYTES, "table", "t").assertFails("the option table is for");
    }

    @Test
    void eachDatabaseOfAClusterHasItsOwnEncoding() throws IOException {
        String first = START + "COPY public.t (s) FROM stdin;\n\351\n\\.\n" + END;
        String second = START.replace("LATIN1", "UTF8") + "COPY public.u (s) FROM stdin;\n\303\251\n\\.\n" + END;
        for (String table : List.of("t", "u")) {
            assertThat(load("a", first + second, "s string", "table", table).rows())
                    .containsExactly("\u00e9");
        }
    }

    @Test
    void aCopyChoosesByItsTargetAndElseTakesTheOnlyTable() throws IOException {
        String dump = START
                + FIRST
                + FIRST.replace("public", "app").replace("1\t", "2\t")
                + FIRST.replace("public.t", "app.u").replace("1\t", "3\t")
                + END;
        Map.of(".t", "1|ff", "app.t", "2|ff", "other.U", "3|ff")
                .forEach((target, row) ->
                        assertThat(rows(dump, DumpOptions.TARGET, target)).containsExactly(row));
        assertThat(rows(dump, DumpOptions.TARGET, ".t", "table", "u")).containsExactly("3|ff");
        assertThat(rows(START + FIRST + END, DumpOptions.TARGET, ".other")).containsExactly("1|ff");
        load("a", dump, ID_AND_BYTES, DumpOptions.TARGET, ".v").assertFails("no table is named \"v\"", "option TABLE");
    }

    private List<String> rows(String dump, String... options) {
        try {
            return load("a", dump, ID_AND_BYTES, options).rows();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Test
    void aDumpIsKnownUnderWhatPeopleAddToIt() throws IOException {
        String dump = START + FIRST + END;
        for (String saved : List.of(
                "\357\273\277" + dump, "pg_dump: warning: it's so\n" + dump, dump.replaceAll("(?m)^--.*\n", ""))) {
            assertThat(rows(saved, "type", "postgres")).containsExactly("1|ff");
        }
        assertThat(load("a", ("\ufeff" + dump).getBytes(UTF_16LE), ID_AND_BYTES).rows())
                .containsExactly("1|ff");
    }

    @Test
    void aDumpThatWasIndexedInPlanningIsSharedBetweenSplits() throws IOException {
        String rows = IntStream.range(0, 130_000)
                .mapToObj(i -> i + "\t\\\\x" + "ab".repeat(32) + "\n")
                .collect(joining());
        Loads load = load(
                "a",
                START + "COPY public.t (id, b) FROM stdin;\n" + rows + "x\t\n\\.\n" + END,
                ID_AND_BYTES,
                "rejects",
                folder + "/rejects");
        DumpScan scan = new DumpPlanner(load.file().toString(), new LocalFiles()).plan(load.plan());
        SourceFile file = SourceFile.local(load.file());
        List<Integer> counts = new ArrayList<>();
        for (Split split : List.of(new Split(file, 0, 1000), new Split(file, 1000, file.length()))) {
            counts.add(Attached.rows(scan, split).size());
        }
        assertThat(counts).allMatch(count -> count > 50_000);
        assertThat(counts.get(0) + counts.get(1)).isEqualTo(130_000);
        assertThat(load.rejects()).singleElement().asString().contains("\"line\":130008");

        Files.writeString(load.file(), "\n", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> Attached.rows(scan, Split.whole(SourceFile.local(load.file()))))
                .hasMessageContaining("has changed");
    }

    @Test
    void theLargeObjectsAreATableUnlessOneHasTheirName() throws IOException {
        String objects = "SELECT lo_open(7, 0); SELECT lowrite(0, '\\x80'); SELECT lo_close(0);\n";
        assertThat(load("a", objects, "loid bigint, data binary", "table", "large_objects")
                        .rows())
                .containsExactly("7|80");
        assertThat(rows(objects + FIRST.replace("public.t", "large_objects"), "table", "large_objects"))
                .containsExactly("1|ff");
    }
}
