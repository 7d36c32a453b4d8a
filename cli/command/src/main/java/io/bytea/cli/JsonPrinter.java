package io.bytea.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;

/** One line for each statement. If a job fails after rows have gone out, its line ends with the error. */
final class JsonPrinter implements Printer {
    private static final int HELD_BACK = 1 << 20;

    private final PrintWriter out;
    private boolean inData;

    JsonPrinter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void print(Result result, Values values) {
        StringBuilder line = new StringBuilder(result.columns().stream()
                .map(column ->
                        "{\"name\":" + Values.quote(column.name()) + ",\"type\":" + Values.quote(column.type()) + "}")
                .collect(joining(",", "{\"meta\":[", "],\"data\":[")));
        for (String separator = ""; result.rows().hasNext(); separator = ",") {
            line.append(separator).append(values.json(result.rows().next()));
            if (result.endless() || line.length() > HELD_BACK) {
                inData = true;
                out.append(line).flush();
                line.setLength(0);
            }
        }
        inData = false;
        out.append(line).append("]}\n");
    }

    @Override
    public void printError(String message) {
        out.append(inData ? "]," : "{")
                .append("\"error\":")
                .append(Values.quote(message))
                .append("}\n");
        inData = false;
    }
}
