package io.bytea.internal.file.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ArrayText;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.nio.charset.Charset;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text of a field as a column's type. */
public final class TextValues {
    private static final String POINT = "\\([\\w.+-]++,[\\w.+-]++\\)";
    private static final Pattern BOXES = Pattern.compile("\\{(?:(?:NULL|" + POINT + "," + POINT + ");?)++}");

    private final Charset charset;
    private final boolean isUtf8;
    private final PlainNumbers numbers = new PlainNumbers();
    private final PlainTimes times;
    private final GeneralValues general;
    private final InfiniteValues infinite;

    public TextValues(LoadPlan plan, Charset charset) {
        this.charset = charset;
        isUtf8 = charset.equals(UTF_8);
        times = new PlainTimes(plan.zone());
        infinite = new InfiniteValues(plan.options().infinity());
        general = new GeneralValues(new TextTimes(plan.options().dateOrder(), plan.zone()));
    }

    public static Object decimal(SqlType type, Text text) {
        return new GeneralValues(new TextTimes(null, ZoneOffset.UTC)).parse(type, text);
    }

    public static boolean canFill(SqlType type) {
        return (type.is(Kind.ARRAY) ? type.part(0) : type).isScalar();
    }

    public static boolean canFillFromJson(SqlType type) {
        return !type.holds(part -> !part.isScalar() && !part.isNested());
    }

    public static void checkType(Column column) {
        if (!canFill(column.type())) {
            throw LoadOptions.invalid("column " + Excerpt.of(column.name()) + " is nested or of a type that only "
                    + (canFillFromJson(column.type()) ? "JSON, " : "") + "Parquet and ORC files can fill");
        }
    }

    public void read(Column declared, Text text, ColumnBuilder column, int row) {
        if (declared.type().isBinary()) {
            if (declared.format() != BytesFormat.UINT256 || !infinite.read(text, column, row)) {
                ((BytesBuilder) column).set(row, declared.fromText(text));
            }
        } else if (declared.type().is(Kind.ARRAY)) {
            column.setBoxed(
                    row, array(declared, text, isBoxes(text) ? ArrayText.Marks.SEMICOLONS : ArrayText.Marks.BRACES));
        } else {
            read(text, column, row);
            if (declared.rules().exact() && !column.isNull(row)) {
                NumberFit.requireExact(column.type(), text);
            }
        }
    }

    private static boolean isBoxes(Text array) {
        return (array.startsWith('{', '(') || array.startsWith('{', 'N'))
                && BOXES.matcher(array.toString()).matches();
    }

    public @Nullable Object[] array(Column declared, Text text, ArrayText.Marks marks) {
        // In UTF-8 no character has a backslash or a brace as its second byte.
        return array(declared, requireNonNull(ArrayText.read(Text.of(transcode(text)), marks, ErrorMode.RAISE)));
    }

    /** Takes the elements' texts in UTF-8. */
    private @Nullable Object[] array(Column declared, List<byte @Nullable []> texts) {
        Column element = declared.part(0);
        ColumnBuilder one = ColumnBuilder.of(element.type(), 1);
        @Nullable Object[] values = new Object[texts.size()];
        for (int i = 0; i < values.length; i++) {
            byte[] text = texts.get(i);
            if (text == null || element.type().isText()) {
                values[i] = text;
            } else {
                read(element, Text.of(text), one, 0);
                values[i] = one.getBoxed(0);
            }
        }
        return values;
    }

    private void read(Text text, ColumnBuilder column, int row) {
        if (column instanceof BytesBuilder strings) {
            if (isUtf8 && Utf8.firstMalformed(text) < 0) {
                strings.setCopy(row, text);
            } else {
                strings.set(row, transcode(text));
            }
            return;
        }
        if (!readPlain(text, column, row) && !infinite.read(text, column, row)) {
            column.setBoxed(row, general.parse(column.type(), text));
        }
        if (column instanceof TimestampBuilder timestamps && !column.isNull(row)) {
            timestamps.round(row);
        }
    }

    /** If this returns false, the row holds nothing of use. */
    boolean readPlain(Text text, ColumnBuilder column, int row) {
        return switch (column.type().kind()) {
            case BOOLEAN -> PlainNumbers.readBoolean(text, (LongBuilder) column, row);
            case TINYINT -> PlainNumbers.readInteger(text, Byte.SIZE, (LongBuilder) column, row);
            case SMALLINT -> PlainNumbers.readInteger(text, Short.SIZE, (LongBuilder) column, row);
            case INT -> PlainNumbers.readInteger(text, Integer.SIZE, (LongBuilder) column, row);
            case BIGINT -> PlainNumbers.readInteger(text, Long.SIZE, (LongBuilder) column, row);
            case DECIMAL -> PlainNumbers.readDecimal(text, column, row);
            case FLOAT, DOUBLE -> numbers.readFloating(text, (DoubleBuilder) column, row);
            case DATE -> PlainTimes.readDate(text, (LongBuilder) column, row);
            case TIMESTAMP, TIMESTAMP_LTZ -> times.readTimestamp(text, (TimestampBuilder) column, row);
            default -> false;
        };
    }

    private byte[] transcode(Text text) {
        try {
            return requireNonNull(Charsets.toUtf8(text, charset, ErrorMode.RAISE));
        } catch (ByteaException malformed) {
            throw new ByteaException(
                    malformed.getMessage()
                            + "; set the option encoding to the file's charset, or declare the column binary",
                    malformed.sqlState());
        }
    }
}
