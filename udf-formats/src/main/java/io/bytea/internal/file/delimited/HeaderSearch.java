package io.bytea.internal.file.delimited;

import io.bytea.internal.file.plan.LoadOptions.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for the header of a CSV or TSV file, which may be under a title, and may have another delimiter. */
record HeaderSearch(FilePreamble top) {
    private static final int LINES_SEARCHED = 50;

    /**
     * One of the first records that are not blank.
     *
     * @param index how many records come before it
     * @param matches how many of the declared names it holds
     */
    private record Line(Delimiters delimiters, long index, int matches) {}

    Layout find() throws IOException {
        Line header = top.plan.options().header() == Header.FALSE ? null : findHeader();
        return header == null ? top.byPosition(top.preamble) : top.layoutUnder(header.delimiters(), header.index());
    }

    private List<Delimiters> candidates() {
        Stream<String> others = top.isDelimiterKnown ? Stream.of() : Stream.of(";", "\t", ",");
        return Stream.concat(Stream.of(top.usual), others.map(top.usual::withField))
                .distinct()
                .toList();
    }

    /** Tries the surest sign first: all the names, some of them, and the option alone. */
    private @Nullable Line findHeader() throws IOException {
        List<Line> lines = new ArrayList<>();
        for (Delimiters candidate : candidates()) {
            for (Line line : firstLines(candidate)) {
                if (line.matches() == top.plan.columns().size()) {
                    return line;
                }
                lines.add(line);
            }
        }
        for (Line line : lines) {
            if (line.matches() > 0 && isAboveTheRows(line)) {
                return line;
            }
        }
        lines.removeIf(line -> !line.delimiters().equals(top.usual));
        return top.plan.options().header() == Header.TRUE && !lines.isEmpty() ? lines.get(0) : null;
    }

    private List<Line> firstLines(Delimiters delimiters) throws IOException {
        List<Line> lines = new ArrayList<>();
        DelimitedScanner record = top.file.scanHead(delimiters);
        for (long index = 0; index < top.preamble + LINES_SEARCHED && record.nextIfWellFormed(); index++) {
            if (index >= top.preamble && !record.isBlank()) {
                lines.add(new Line(delimiters, index, top.matches(record)));
            }
        }
        return lines;
    }

    private boolean isAboveTheRows(Line line) throws IOException {
        // Under a wrong delimiter, a piece of some value can look like a name.
        boolean doubtful =
                !line.delimiters().equals(top.usual) && top.firstRow(top.usual, top.preamble + LINES_SEARCHED) > 0;
        DelimitedScanner record = top.scanTo(line.delimiters(), line.index());
        return !doubtful
                && IntStream.range(0, record.fieldCount()).noneMatch(i -> BinaryEncodingDetector.isHex(record.field(i)))
                && top.firstRow(line.delimiters(), line.index()) == 0
                && top.columnsFilled(record).stream()
                        .allMatch(column ->
                                column.type().isBinary() || column.type().isText());
    }
}
