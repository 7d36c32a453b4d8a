package io.bytea.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each error of a text file is named, with its place. */
class BadTextTest extends WithFiles {
    @Test
    void aFailedPublicationKeepsTheEarlierRejects() throws IOException {
        Loads load = load("a.csv", "1,a\n2\n", ID_AND_BYTES, "rejects", folder + "/rejects");
        load.rows();
        List<String> earlier = load.rejects();
        Storage failing = new LocalFiles() {
            @Override
            public boolean rename(String from, String to) {
                return !from.endsWith(".tmp") && super.rename(from, to);
            }
        };
        try (LoadReader reader = Readers.open(load.plan(), Split.whole(SourceFile.local(load.file())), failing)) {
            reader.read();
            assertThatThrownBy(reader::read).hasMessageContainingAll("the option rejects", "cannot rename");
        }
        assertThat(load.rejects()).hasSize(1).isEqualTo(earlier);
    }

    @Test
    void delimitedText() throws IOException {
        load("a.csv", "1,a\n2,\"b\n3,c\n", ID_AND_BYTES).assertFails("line 2: unclosed double quote", "quotes");
        load("a.csv", "1,a\n2,\"b\"c\n", ID_AND_BYTES).assertFails("line 2: text follows a closing double quote");
        load("a.csv", "1,\"a\nb\"\n2,b,\n", ID_AND_BYTES).assertFails("line 3: wrong number of fields: 3 for 2");
        load("a", "1\ta\t\n", ID_AND_BYTES, "type", "postgres").assertFails("3 for 2");
        load("a", "1|a|b\n", ID_AND_BYTES, "type", "vertica").assertFails("3 for 2");
        load("a", "1\ta\\", ID_AND_BYTES, "type", "postgres").assertFails("ends after an escape character");
        load("a.csv", "Id,ID,b\n", ID_AND_BYTES).assertFails("\"id\" matches more than one column");
        load("a.csv", ",".repeat(10_001), ID_AND_BYTES).assertFails("the limit is 10,000");
    }

    @Test
    void wholeFiles() throws IOException {
        load("a.csv.gz", "1,a\n", ID_AND_BYTES).assertFails("its name says that it is compressed");
        load("a.csv", "\377\3761\0,\0a", ID_AND_BYTES).assertFails("not valid UTF-16LE");
        load("a.csv", "a\n", "a array<array<int>>").assertFails("\"a\" is nested");
        assertThatThrownBy(Loads.of(folder, "a int, ".repeat(10_000) + "a int")::plan)
                .hasMessageContaining("the limit is 10,000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    {"b":"\377"}; line 1: invalid UTF-8
                    {"id":1; invalid or incomplete JSON
                    {"id":01}; invalid or incomplete JSON
                    {"id":1,}; invalid or incomplete JSON
                    7; must be a JSON object
                    {"b":"a","b":"b"}; appears twice
                    {"Id":1,"ID":2}; column "id": two keys differ
                    {"id":1} {"id":2}; more JSON follows
                    {"b":[1]}; column "b": the value is a JSON object or array
                    {"id":"x"}; column "id": invalid input syntax for type int
                    [{"id":1} {"id":2}]; a comma or the closing bracket is missing
                    [{"id":1}] x; text follows the closing bracket
                    [{"id":1},]; a bracket closes where a value should be
                    [{"id":1; the file ends inside it
                    """)
    void json(String content, String message) throws IOException {
        load("a.json", content, ID_AND_BYTES).assertFails(message);
    }

    @ParameterizedTest
    @CsvSource({
        "boolean, maybe, invalid input syntax",
        "int, 1.0, invalid input syntax",
        "int, -, invalid input syntax",
        "int, 2147483648, out of range",
        "smallint, -32769, out of range",
        "'decimal(4,2)', 99.995, out of range",
        "'decimal(4,2)', 100, out of range",
        "'decimal(4,2)', ., invalid input syntax",
        "double, 1e309, out of range",
        "double, 0x1p3, invalid input syntax",
        "date, 2024-13-01, invalid input syntax",
        "date, 2024-01-01 00:61, invalid input syntax",
        "time, 12:60:00, invalid input syntax",
        "timestamp, 2024-01-01 25:00:00, invalid input syntax",
        "timestamp, 2024-01-01 00:00:00Z, has a time zone"
    })
    void values(String type, String text, String message) throws IOException {
        load("a.csv", text, "v " + type).assertFails("line 1, column \"v\"", message);
    }
}
