package io.bytea.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The real pg_dump's files are read in the tests of deployments. */
class PlainDumpsTest extends WithFiles {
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
        load.assertEveryTruncationFails(length - 4, length - 3, length - 1);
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
        load(
                        "a",
                        START + "INSERT INTO public.t VALUES (1, 'a;\n');\nINSERT INTO public.t VALUES (2, '');\n"
                                + END,
                        ID_AND_BYTES)
                .assertFails("are INSERT statements", "--inserts");
        load("a", START + END, ID_AND_BYTES).assertFails("--schema-only");
        load("a", START + FIRST + FIRST + END, ID_AND_BYTES).assertFails("in several places");
        load("a", "PGDMP\001\021\000\004\010\001", ID_AND_BYTES).assertFails("1.17", "pg_restore");
        load("a", "PGDMP\001\016\000\004\010\003", ID_AND_BYTES).assertFails("directory or tar");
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
}
