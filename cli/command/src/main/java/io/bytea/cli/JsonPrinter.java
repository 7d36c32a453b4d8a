package io.bytea.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.bytea.ByteaStyle;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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

    /** Text is given as a row for each line, and anything else as one value. */
    @Override
    public void printFile(Path file, OutputStream results) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        boolean isText = Utf8.isText(Text.of(bytes));
        List<Object> pieces = isText ? List.<Object>copyOf(lines(new String(bytes, UTF_8))) : List.of(bytes);
        Result.Heading column = isText ? new Result.Heading("line", "string") : new Result.Heading("data", "bytea");
        print(Result.of(List.of(column), Result.map(pieces.iterator(), List::of)), new Values(ByteaStyle.HEX));
    }

    @Override
    public void printError(String message) {
        out.append((inData ? "]," : "{") + "\"error\":" + Values.quote(message) + "}\n");
        inData = false;
    }

    private static List<String> lines(String text) {
        List<String> lines = List.of(text.split("\n", -1));
        return text.isEmpty() || text.endsWith("\n") ? lines.subList(0, lines.size() - 1) : lines;
    }
}
