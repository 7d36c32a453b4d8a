package io.bytea.internal.file.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.delimited.BinaryEncodingDetector;
import io.bytea.internal.file.delimited.Delimiters;
import io.bytea.internal.file.delimited.LineRange;
import io.bytea.internal.file.delimited.RecordStarts;
import io.bytea.internal.file.delimited.TextFile;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.scalar.TextValues;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The rows of a JSON file. */
public final class JsonRows extends RecordSource {
    private final Column[] columns;
    private final JsonRecords records;
    private final JsonValues[] values;
    private final Members members;
    private final PlainObjects plain;
    private Text current = Text.of(new byte[0]);

    private JsonRows(LoadPlan plan, JsonRecords records) {
        super(plan);
        this.records = records;
        columns = plan.columns().toArray(Column[]::new);
        TextValues texts = new TextValues(plan, UTF_8);
        values = plan.columns().stream()
                .map(column -> new JsonValues(column, texts))
                .toArray(JsonValues[]::new);
        members = new Members(plan.names());
        plain = new PlainObjects(members);
    }

    public static RowSource open(LoadPlan plan, OpenFile opened, Split split) throws IOException {
        plan.columns().forEach(JsonValues::checkType);
        TextFile file = new TextFile(opened, plan, true);
        checkEncodings(plan, records(plan, file, Split.whole(split.file())));
        return new JsonRows(plan, records(plan, file, split));
    }

    private static JsonRecords records(LoadPlan plan, TextFile file, Split split) throws IOException {
        JsonArray array = new JsonArray(file.openAtStart(), split.start() == 0);
        if (array.isArray()) {
            return array;
        }
        Delimiters lines = file.withLineEnds(Delimiters.LINES);
        return new JsonRecords.Lines(
                new LineRange(file, split, lines, plan.options().skip(), RecordStarts.afterLineEnds(file, lines)));
    }

    private static void checkEncodings(LoadPlan plan, JsonRecords first) throws IOException {
        Map<Integer, BinaryEncodingDetector> columns = new TreeMap<>();
        for (int i = 0; i < plan.columns().size(); i++) {
            BinaryEncodingDetector encodings =
                    BinaryEncodingDetector.of(plan.columns().get(i), plan.options());
            if (encodings != null) {
                columns.put(i, encodings);
            }
        }
        Members members = new Members(plan.names());
        PlainObjects objects = new PlainObjects(members);
        try {
            for (int i = 0; i < BinaryEncodingDetector.RECORDS && !columns.isEmpty(); i++) {
                Text record = first.next();
                if (record != null && objects.read(record)) {
                    columns.forEach((column, encodings) ->
                            Optional.ofNullable(members.text(column)).ifPresent(encodings::see));
                }
            }
        } catch (ByteaException reportedWithItsRow) {
            // The values before it are still judged.
        }
        columns.values().forEach(BinaryEncodingDetector::check);
    }

    @Override
    protected boolean next(ColumnBuilder[] builders, int row) throws IOException, BadRow {
        Text record = records.next();
        if (record == null) {
            return false;
        }
        current = record;
        int malformed = Utf8.firstMalformed(record);
        if (malformed >= 0) {
            throw new BadRow(
                    null,
                    SqlState.CHARACTER_NOT_IN_REPERTOIRE.error(
                            "invalid UTF-8 (the option encoding names another charset)", record, malformed));
        }
        if (!plain.read(record)) {
            GeneralObjects.read(record, members);
        }
        for (int i = 0; i < columns.length; i++) {
            try {
                values[i].read(members.text(i), members.isNested(i), builders[i], row);
            } catch (ByteaException bad) {
                throw new BadRow(columns[i].name(), bad);
            }
        }
        return true;
    }

    @Override
    public Location location() {
        return records.location();
    }

    @Override
    protected Text record() {
        return current;
    }
}
