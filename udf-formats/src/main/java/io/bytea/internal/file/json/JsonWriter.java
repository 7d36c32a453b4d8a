package io.bytea.internal.file.json;

import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.ObjectBuilder;
import io.bytea.internal.file.batch.RecordWriter;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.scalar.ValueTexts;
import io.bytea.internal.type.SqlType.Kind;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes JSON Lines, as PostgreSQL's {@code to_json} spells each row. */
public final class JsonWriter implements RecordWriter {
    private static final String CONTROLS = "\"\\\b\f\n\r\t";
    private static final String LETTERS = "\"\\bfnrt";

    private final List<Column> columns;
    private final ValueTexts texts;
    private final byte[][] keys;

    public JsonWriter(LoadPlan plan) {
        columns = plan.columns();
        texts = new ValueTexts(BytesFormat.CAST, plan.zone(), true, ValueTexts.Booleans.WORDS);
        Output out = new Output();
        keys = new byte[columns.size()][];
        for (int i = 0; i < keys.length; i++) {
            quote(Text.of(columns.get(i).name()).copy(), out.putAscii(i == 0 ? "" : ","));
            keys[i] = out.put(':').removeSince(0);
        }
    }

    @Override
    public void startRow(Output out) {
        out.put('{');
    }

    @Override
    public void writeValue(int column, ColumnBuilder values, int row, Output out) {
        write(columns.get(column), values, row, out.put(keys[column]));
    }

    @Override
    public void endRow(Output out) {
        out.put('}').put('\n');
    }

    private void write(Column column, ColumnBuilder values, int row, Output out) {
        Kind kind = column.type().kind();
        if (values.isNull(row)) {
            out.putAscii("null");
        } else if (kind == Kind.ARRAY) {
            array(column.part(0), (Object[]) ((ObjectBuilder) values).get(row), out);
        } else {
            int mark = out.size();
            texts.write(column, values, row, out);
            boolean isBare = column.type().isInteger()
                    || kind == Kind.BOOLEAN
                    || kind == Kind.DECIMAL
                    || column.format() == BytesFormat.NODE
                    || (values instanceof DoubleBuilder doubles && Double.isFinite(doubles.get(row)));
            if (column.format() == BytesFormat.RAW && Utf8.firstMalformed(out.since(mark)) >= 0) {
                throw LoadOptions.invalid(
                        "JSON holds only UTF-8, and these bytes are not; set the option format to another than raw");
            }
            if (!isBare) {
                quote(out.removeSince(mark), out);
            }
        }
    }

    private void array(Column element, @Nullable Object[] items, Output out) {
        ColumnBuilder one = ColumnBuilder.of(element.type(), 1);
        out.put('[');
        for (int i = 0; i < items.length; i++) {
            one.setBoxed(0, items[i]);
            write(element, one, 0, i == 0 ? out : out.put(','));
        }
        out.put(']');
    }

    private static void quote(byte[] text, Output out) {
        out.put('"');
        int copied = 0;
        for (int at = 0; at < text.length; at++) {
            if (text[at] == '"' || text[at] == '\\' || (text[at] & 0xff) < ' ') {
                int control = CONTROLS.indexOf(text[at]);
                out.put(text, copied, at).put('\\');
                if (control >= 0) {
                    out.put(LETTERS.charAt(control));
                } else {
                    out.putAscii("u00" + HexFormat.of().toHexDigits(text[at]));
                }
                copied = at + 1;
            }
        }
        out.put(text, copied, text.length).put('"');
    }
}
