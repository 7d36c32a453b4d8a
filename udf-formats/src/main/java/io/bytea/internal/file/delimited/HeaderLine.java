package io.bytea.internal.file.delimited;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.LoadOptions.Header;
import io.bytea.internal.file.plan.Names;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A header that has just the declared names, and nothing above it. */
final class HeaderLine {
    private HeaderLine() {}

    /** For the option {@code header} at {@code match}. */
    static Layout demand(FilePreamble top) throws IOException {
        DelimitedScanner record = top.scanTo(top.usual, top.preamble);
        List<String> declared = top.plan.names();
        List<String> found = IntStream.range(0, record.fieldCount())
                .mapToObj(i -> top.text(record, i))
                .toList();
        boolean matches = found.size() == declared.size()
                && IntStream.range(0, found.size()).allMatch(i -> isName(found.get(i), declared.get(i)));
        if (!matches && top.file.length() > 0) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error("the header line does not match: it has " + Names.list(found)
                    + ", and the columns are " + Names.list(declared));
        }
        return top.byPosition(top.preamble + 1);
    }

    /** Spark and Flink keep the case of a name that PostgreSQL would have folded. */
    private static boolean isName(String found, String declared) {
        return found.equals(declared) || found.equals(declared.toLowerCase(Locale.ROOT));
    }

    /** For {@code COPY} text, which may have one. */
    static Layout allow(FilePreamble top) throws IOException {
        DelimitedScanner record = top.file.scanHead(top.usual);
        int columns = top.plan.columns().size();
        boolean named = top.plan.options().header() == Header.AUTO
                && top.preamble == 0
                && record.nextIfWellFormed()
                && IntStream.range(0, record.fieldCount()).allMatch(i -> record.form(i) == DelimitedScanner.Form.PLAIN)
                && record.fieldCount() == columns
                && top.matches(record) == columns;
        return named ? top.layoutUnder(top.usual, 0) : top.byPosition(top.preamble);
    }
}
