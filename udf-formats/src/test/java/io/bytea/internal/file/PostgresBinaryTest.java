package io.bytea.internal.file;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.Bytea;
import io.bytea.ByteaFormat;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a real PostgreSQL writes is read in the engines' tests. These are the files that it would not write. */
class PostgresBinaryTest extends WithFiles {
    private static final String HEADER = "5047434f50590aff0d0a00 00000000 00000000";
    private static final String ROW = "0002 00000004 fffffffe 00000002 80ff";

    private Loads file(String hex, String columns, String... options) throws IOException {
        return load("a", Bytea.decode(hex, ByteaFormat.HEX), columns, options);
    }

    private Loads values(String column, String type, String... values) throws IOException {
        String rows = Stream.of(values)
                .map(hex -> "0001 %08x %s".formatted(hex.replace(" ", "").length() / 2, hex))
                .collect(joining());
        return type.isEmpty()
                ? file(HEADER + rows + "ffff", column)
                : file(HEADER + rows + "ffff", column, "type", "postgres-binary", "column.s.type", type);
    }

    @Test
    void rowsAreReadOnceAndEveryCutIsNoticed() throws IOException {
        Loads load = file(HEADER + ROW + "0002 ffffffff 00000000 ffff", ID_AND_BYTES, "type", "postgres-binary");
        load.assertEverySplitGives(List.of("-2|80ff", "null|"));
        load.assertEveryTruncationFails();
        assertThat(file("5047434f50590aff0d0a00 0000ffff 00000001 aa" + ROW + "ffff", ID_AND_BYTES, "type", "postgres")
                        .rows())
                .hasSize(1);
    }

    @Test
    void damageAndWrongColumnsAreNoBadRows() throws IOException {
        String[] options = {"rejects", folder + "/rejects"};
        file(HEADER + ROW + "ffff" + HEADER, ID_AND_BYTES, options).assertFails("joined");
        file(HEADER + "0002 7fffffff", ID_AND_BYTES, options).assertFails("max-record-size");
        file(HEADER + "0002 0fff0000", ID_AND_BYTES, options).assertFails("truncated");
        file(HEADER + "0002 fffffffe", ID_AND_BYTES, options).assertFails("length is -2");
        file("5047434f50590aff0d0a00 00010000 00000000", ID_AND_BYTES, options).assertFails("OIDs");
        file(HEADER + ROW + "ffff", "b binary", options).assertFails("row 1", "2 fields");
        for (String type : List.of("smallint", "double", "boolean", "timestamp", "decimal", "array<int>", "string")) {
            file(HEADER + ROW + "ffff", "id " + type + ", b binary", options)
                    .assertFails("column \"id\"", "width is 4 bytes");
        }
        load("a", "1\ta\n", ID_AND_BYTES, "type", "postgres-binary").assertFails("wrong signature");
    }

    @Test
    void valuesThatATypeCannotHoldAreBad() throws IOException {
        values("d date", "", "00000001", "7fffffff").assertFails("row 2", "infinity");
        values("t timestamp", "", "8000000000000000").assertFails("infinity");
        values("n decimal(4,1)", "", "0000 0000 c000 0000").assertFails("NaN");
        values("n decimal(4,1)", "", "0001 0000 0000 0000 03e8").assertFails("out of range");
        values("n decimal(4,1)", "", "0001 0000 0000 0000 ffff").assertFails("no numeric");
        values("n tinyint", "", "0080").assertFails("out of range");
        values("a array<int>", "", "00000002 00000000 00000017 00000001 00000001 00000001 00000001 00000004 00000007")
                .assertFails("more than one dimension");
        assertThat(values("n decimal(4,1)", "", "0002 0000 4000 0002 0001 09c4").rows())
                .containsExactly("-1.3");
    }

    @Test
    void aStringsTypeGoesByItsFirstValueOrTheOption() throws IOException {
        assertThat(values("s string", "", "0161", "0131").rows()).containsExactly("\001a", "\0011");
        assertThat(values("s string", "", "0131", "017b7d").rows()).containsExactly("1", "{}");
        values("s string", "", "0131", "61").assertFails("row 2", "column.s.type");
        assertThat(values("s string", "text", "0131").rows()).containsExactly("\0011");
        assertThat(values("s string", "uuid", "61".repeat(16)).rows())
                .containsExactly("61616161-6161-6161-6161-616161616161");
        assertThat(values("s string", "", "000000141dd76000").rows()).containsExactly("24:00:00");
    }

    @Test
    void aGuessBetweenTypesOfOneWidthIsWarnedOf() throws IOException {
        assertThat(values("s string", "", "00".repeat(16)).warnings())
                .singleElement()
                .asString()
                .contains("interval", "column.s.type");
        assertThat(values("s string", "", "0000000000000064").warnings())
                .singleElement()
                .asString()
                .contains("money");
        assertThat(values("s string", "uuid", "00".repeat(16)).warnings()).isEmpty();
        assertThat(values("s string", "", "61").warnings()).isEmpty();
    }

    @Test
    void anArraysBoundsAreNotDropped() throws IOException {
        values("a array<int>", "", "00000001 00000000 00000017 00000001 00000000 00000004 00000007")
                .assertFails("do not start at 1");
    }
}
