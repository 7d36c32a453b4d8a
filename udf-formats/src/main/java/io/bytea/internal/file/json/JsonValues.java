package io.bytea.internal.file.json;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.scalar.TextValues;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads JSON values as one column's type, at any depth. */
final class JsonValues {
    private final Column column;
    private final TextValues texts;
    /** For an array's element, a map's key and value, or a struct's fields. */
    private final List<JsonValues> children;

    private final Members members;
    private final PlainObjects plain;

    JsonValues(Column column, TextValues texts) {
        this.column = column;
        this.texts = texts;
        List<Field> fields = column.type().fields();
        children = IntStream.range(0, fields.size())
                .mapToObj(i -> new JsonValues(column.part(i), texts))
                .toList();
        members = new Members(fields.stream().map(Field::name).toList());
        plain = new PlainObjects(members);
    }

    static void checkType(Column column) {
        if (!TextValues.canFillFromJson(column.type())) {
            TextValues.checkType(column);
        }
    }

    /** Takes a string's content or any other value's source text, or null for NULL. */
    void read(@Nullable Text text, boolean isNested, ColumnBuilder builder, int row) throws IOException {
        SqlType type = column.type();
        if (text == null) {
            builder.setNull(row);
        } else if (isNested && type.isNested()) {
            builder.setBoxed(row, nested(text));
        } else if (isNested && !type.isText() && !(type.isBinary() && column.format() == BytesFormat.NODE)) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                    "the value is a JSON object or array, not a string, number or boolean (for Node's Buffer set the option format to node)");
        } else if (TextValues.canFill(type)) {
            texts.read(column, text, builder, row);
        } else {
            throw wrongShape(type, text);
        }
    }

    private @Nullable Object[] nested(Text json) throws IOException {
        SqlType type = column.type();
        if (type.is(Kind.ARRAY) != (json.array()[json.from()] == '[')) {
            throw wrongShape(type, json);
        }
        if (type.is(Kind.STRUCT)) {
            return struct(json);
        }
        List<GeneralObjects.Part> parts = GeneralObjects.parts(json);
        JsonValues element = children.get(type.is(Kind.ARRAY) ? 0 : 1);
        @Nullable Object[] values = new Object[parts.size()];
        Set<Object> keys = new HashSet<>();
        for (int i = 0; i < values.length; i++) {
            GeneralObjects.Part part = parts.get(i);
            values[i] = element.boxed(part.text(), part.isNested());
            String name = part.key();
            if (name != null) {
                Object key = children.get(0).boxed(Text.of(name), false);
                if (key == null || !keys.add(key instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : key)) {
                    throw SqlState.BAD_COPY_FILE_FORMAT.error(
                            "the key " + Excerpt.of(name) + " appears twice in a map, or stands for NULL");
                }
                values[i] = new Object[] {key, values[i]};
            }
        }
        return values;
    }

    private @Nullable Object[] struct(Text json) throws IOException {
        List<Field> fields = column.type().fields();
        try {
            if (!plain.read(json)) {
                GeneralObjects.read(json, members);
            }
        } catch (BadRow repeatedKey) {
            throw repeatedKey.error();
        }
        @Nullable Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = children.get(i).boxed(members.text(i), members.isNested(i));
            } catch (ByteaException bad) {
                throw SqlState.withMessage(
                        bad, "field " + Excerpt.of(fields.get(i).name()) + ": " + bad.getMessage());
            }
        }
        return values;
    }

    private @Nullable Object boxed(@Nullable Text text, boolean isNested) throws IOException {
        if (text != null && column.type().isText()) {
            return text.copy();
        }
        ColumnBuilder one = ColumnBuilder.of(column.type(), 1);
        read(text, isNested, one, 0);
        return one.getBoxed(0);
    }

    private static ByteaException wrongShape(SqlType type, Text text) {
        return SqlState.INVALID_TEXT_REPRESENTATION.error("a value of type " + type + " must be a JSON "
                + (type.is(Kind.ARRAY) ? "array" : "object") + ", not " + Excerpt.of(text));
    }
}
