package io.bytea.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An aligned table. The first rows set the widths; a longer value later is printed whole. */
record TablePrinter(PrintWriter out) implements Printer {
    private static final int ROWS_MEASURED = 1000;
    private static final int WIDEST_PADDING = 200;

    @Override
    public void print(Result result, Values values) {
        if (result.columns().isEmpty()) {
            return;
        }
        List<List<String>> lines =
                new ArrayList<>(List.of(cells(result.columns().stream().map(Result.Heading::name))));
        while (lines.size() <= (result.endless() ? 1 : ROWS_MEASURED)
                && result.rows().hasNext()) {
            lines.add(cells(result.rows().next().stream().map(values::text)));
        }
        int[] widths = new int[result.columns().size()];
        lines.forEach(line -> Arrays.setAll(
                widths,
                i -> Math.min(WIDEST_PADDING, Math.max(widths[i], line.get(i).length()))));
        printLine(lines.get(0), widths);
        out.append(IntStream.of(widths).mapToObj("-"::repeat).collect(joining("-+-", "", "\n")));
        lines.stream().skip(1).forEach(line -> printLine(line, widths));
        long count = lines.size() - 1L;
        for (out.flush(); result.rows().hasNext(); count++) {
            printLine(cells(result.rows().next().stream().map(values::text)), widths);
            if (result.endless()) {
                out.flush();
            }
        }
        out.append("(" + count + (count == 1 ? " row)\n\n" : " rows)\n\n"));
    }

    private static List<String> cells(Stream<String> texts) {
        return texts.map(Terminal::cell).toList();
    }

    private void printLine(List<String> cells, int[] widths) {
        for (int i = 0; i < widths.length; i++) {
            String padding = " ".repeat(Math.max(0, widths[i] - cells.get(i).length()));
            out.append(cells.get(i)).append(i == widths.length - 1 ? "\n" : padding + " | ");
        }
    }
}
