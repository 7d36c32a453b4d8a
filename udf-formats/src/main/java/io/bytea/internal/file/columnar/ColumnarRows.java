package io.bytea.internal.file.columnar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.Constraints;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.ByteFilter;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.file.plan.WrittenBy;
import io.bytea.internal.file.scalar.ScalarText;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet or ORC file. What a column gets is decided from this file's own footer. */
public final class ColumnarRows implements RowSource {
    private static final Pattern HIVES_NAME = Pattern.compile("_col\\d+");

    private final LoadPlan plan;
    private final ColumnarFile file;
    private final boolean unpacked;
    private final List<Field> stored;
    private final int[] fieldOfColumn;
    private final int[] read;
    private final List<Step> steps = new ArrayList<>();
    private final List<FieldFilter> filters = new ArrayList<>();
    private final boolean selectsVariant;
    private long rowsRead;

    /** Fills one selected column from one of the fields that are read, or from none if that is -1. */
    private record Step(
            Column column,
            int field,
            ColumnConversion conversion,
            @Nullable ByteFilter filter) {}

    private ColumnarRows(LoadPlan plan, ColumnarFile file, boolean unpacked) {
        this.unpacked = unpacked;
        this.plan = plan;
        this.file = file;
        stored = file.fields();
        Column.checkCount(stored.size());
        fieldOfColumn = Names.locate(plan, names(plan, stored), "");
        // Firebolt's COPY lets columns be missing unasked, so the wrong file would load rows of nothing but NULL.
        if (plan.options().writtenBy() == WrittenBy.FIREBOLT
                && IntStream.of(fieldOfColumn).allMatch(field -> field < 0)) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error("the file has none of the columns: it has "
                    + Names.list(stored.stream().map(Field::name).toList())
                    + ". List which of these goes to which column");
        }
        selectsVariant = present().anyMatch(this::holdsVariant);
        read = present()
                .map(column -> fieldOfColumn[column])
                .distinct()
                .sorted()
                .toArray();
    }

    private static boolean isHives(String name) {
        return HIVES_NAME.matcher(name).matches();
    }

    /** Hive numbers the columns in its files, and keeps their names elsewhere. */
    private static List<String> names(LoadPlan plan, List<Field> stored) {
        List<String> names = stored.stream().map(Field::name).toList();
        List<String> declared = plan.names();
        boolean byPosition = names.stream().allMatch(ColumnarRows::isHives)
                && declared.stream().noneMatch(ColumnarRows::isHives);
        return byPosition ? declared.subList(0, Math.min(declared.size(), names.size())) : names;
    }

    /** A file that had to be unpacked goes to its first split. */
    public static RowSource open(LoadPlan plan, ColumnarFile file, Split split, boolean unpacked) throws IOException {
        try {
            ColumnarRows rows = new ColumnarRows(plan, file, unpacked);
            rows.start(
                    unpacked
                            ? new Split(split.file(), split.start() == 0 ? 0 : Long.MAX_VALUE, Long.MAX_VALUE)
                            : split);
            return rows;
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    private IntStream present() {
        return IntStream.of(plan.selected()).filter(column -> fieldOfColumn[column] >= 0);
    }

    private Field storedField(int column) {
        return stored.get(fieldOfColumn[column]);
    }

    private boolean isSameType(int column) {
        return Conversions.isSame(storedField(column).type(), plan.columns().get(column));
    }

    private boolean holdsVariant(int column) {
        return plan.columns().get(column).type().holds(type -> type.is(Kind.VARIANT));
    }

    @Override
    public boolean needsNoConversion() {
        return !unpacked
                && plan.selected().length > 0
                && present().count() == plan.selected().length
                && present().allMatch(column -> {
                    String name = plan.columns().get(column).name();
                    long namesakes = stored.stream()
                            .map(Field::name)
                            .filter(name::equalsIgnoreCase)
                            .count();
                    return !mayBeBad(column)
                            && !isHives(name)
                            && (file.isCommonType(fieldOfColumn[column]) || holdsVariant(column))
                            && storedField(column).name().equals(name)
                            && namesakes == 1;
                });
    }

    /** The engines use no bounds of fixed-length values, and read every column where they cannot skip. */
    @Override
    public boolean skipsMoreThanEngines(boolean othersAreFiltered) {
        return filters.stream()
                .anyMatch(filter -> file.widthOf(filter.field()) > 0
                        ? !othersAreFiltered || file.boundsSkipRows(filter)
                        : !othersAreFiltered && filter.values().isLookUp());
    }

    private ColumnConversion conversion(int column) {
        ColumnConversion conversion = isSameType(column)
                ? ColumnConversion.NONE
                : ColumnConversion.of(
                        storedField(column).type(),
                        plan.columns().get(column),
                        new Conversions(toInstant(column), plan.options().missingAsNull()));
        return file.mayHoldInfinity(fieldOfColumn[column])
                ? ColumnConversion.checking(Infinities::refuse).then(conversion)
                : conversion;
    }

    private UnaryOperator<Instant> toInstant(int column) {
        SqlType declared = plan.columns().get(column).type();
        return declared.holds(type -> type.is(Kind.TIMESTAMP_LTZ)) && !declared.holds(type -> type.is(Kind.TIMESTAMP))
                ? file.readAsInstants(fieldOfColumn[column])
                : ColumnarFile.inZone(plan.zone());
    }

    private void start(Split split) throws IOException {
        for (int column : plan.selected()) {
            Column declared = plan.columns().get(column);
            ColumnConversion constraints = Constraints.applyTo(declared.type())
                    ? ColumnConversion.checking((values, row) -> Constraints.check(declared.type(), values, row))
                    : ColumnConversion.NONE;
            if (fieldOfColumn[column] < 0) {
                steps.add(new Step(declared, -1, constraints, null));
                continue;
            }
            int field = fieldOfColumn[column];
            ColumnConversion conversion = conversion(column);
            ByteFilter filter = plan.filters().stream()
                    .filter(each -> each.column().equals(declared.name())
                            && declared.type().isBinary())
                    .findFirst()
                    .orElse(null);
            steps.add(new Step(declared, Arrays.binarySearch(read, field), conversion.then(constraints), filter));
            SqlType type = storedField(column).type();
            if (filter != null && (type.isText() || type.is(Kind.BINARY) || type.is(Kind.UUID))) {
                boolean isStored = declared.isStoredAsItIs(type, file.widthOf(field));
                filters.add(new FieldFilter(field, filter, isStored ? ColumnConversion.NONE : conversion));
            }
        }
        int capacity = Batch.capacity(steps.stream().map(Step::column).toList());
        file.start(read, split, filters, capacity);
    }

    @Override
    public @Nullable Batch read(List<Reject> rejects) throws IOException {
        if (selectsVariant) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "a VARIANT column is read only by Spark's own reader, which cannot convert the others; declare them with their stored types, and cast them in the query");
        }
        ColumnarFile.Rows rows = file.next();
        if (rows == null) {
            return null;
        }
        Map<Integer, Reject> bad = new TreeMap<>();
        ColumnBuilder[] columns = new ColumnBuilder[steps.size()];
        int[] kept = convertFiltered(rows, columns, bad);
        boolean keepsAll = kept.length == rows.size();
        for (int i = 0; i < columns.length; i++) {
            Step step = steps.get(i);
            if (step.filter() != null) {
                columns[i] = keepsAll ? columns[i] : columns[i].select(kept);
            } else {
                ColumnBuilder values =
                        step.field() < 0 ? nulls(step.column(), rows.size()) : rows.fields()[step.field()];
                columns[i] = convert(
                        step, keepsAll ? values : values.select(kept), kept.length, row -> kept[row], rows.size(), bad);
            }
        }
        long firstPosition = rowsRead + file.skippedRows() + 1;
        long[] positions = new long[kept.length];
        Arrays.setAll(positions, row -> firstPosition + kept[row]);
        rowsRead += rows.size();
        rejects.addAll(bad.values());
        Batch all = new Batch(columns, kept.length, positions);
        return bad.isEmpty()
                ? all
                : all.without(bad.keySet().stream()
                        .map(row -> Arrays.binarySearch(kept, row))
                        .collect(toSet()));
    }

    /** Converts the columns that have a filter. Returns the rows that pass them all, and those with a bad value there. */
    private int[] convertFiltered(ColumnarFile.Rows rows, ColumnBuilder[] columns, Map<Integer, Reject> bad) {
        BitSet passing = new BitSet();
        passing.set(0, rows.size());
        BitSet failed = new BitSet();
        for (int i = 0; i < columns.length; i++) {
            Step step = steps.get(i);
            if (step.filter() != null) {
                columns[i] = convert(step, rows.fields()[step.field()], rows.size(), row -> row, rows.size(), bad);
                bad.keySet().forEach(failed::set);
                passing.and(FieldFilter.candidates(step.filter(), columns[i], rows.size(), failed));
            }
        }
        passing.or(failed);
        return passing.stream().toArray();
    }

    /** The values may be of some of the rows that were read: {@code rowOf} says which. */
    private ColumnBuilder convert(
            Step step,
            ColumnBuilder values,
            int count,
            IntUnaryOperator rowOf,
            int batchSize,
            Map<Integer, Reject> bad) {
        return step.conversion().apply(values, count, (index, error) -> {
            int row = rowOf.applyAsInt(index);
            Location location = new Location("row", file.rowNumber() - batchSize + 1 + row);
            bad.putIfAbsent(
                    row, new Reject(location, new BadRow(step.column().name(), error), asStored(values, index)));
        });
    }

    private static ColumnBuilder nulls(Column column, int count) {
        ColumnBuilder values = ColumnBuilder.of(column.type(), count);
        IntStream.range(0, count).forEach(values::setNull);
        return values;
    }

    private static byte[] asStored(ColumnBuilder values, int row) {
        Object value = values.getBoxed(row);
        if (value instanceof byte[] bytes) {
            return bytes;
        }
        return value == null || values.type().isNested()
                ? new byte[0]
                : ScalarText.of(values.type(), value).getBytes(UTF_8);
    }

    @Override
    public Location location() {
        return new Location("row", file.rowNumber());
    }

    @Override
    public @Nullable String rejectsScope() {
        String converted = IntStream.of(plan.selected())
                .filter(this::mayBeBad)
                .mapToObj(column -> fieldOfColumn[column] < 0
                        ? plan.columns().get(column).name()
                        : storedField(column).name())
                .sorted()
                .collect(joining("\n"));
        return converted.isEmpty() ? null : converted;
    }

    private boolean mayBeBad(int column) {
        return Constraints.applyTo(plan.columns().get(column).type())
                || (fieldOfColumn[column] >= 0 && (!isSameType(column) || file.mayHoldInfinity(fieldOfColumn[column])));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
