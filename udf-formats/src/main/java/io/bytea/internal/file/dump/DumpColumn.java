package io.bytea.internal.file.dump;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.index.Attribute;
import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.DumpOptions;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A column of a dump's table, and what the engines read it as.
 *
 * @param isWide whether it is a numeric that no DECIMAL holds every value of
 * @param isUint256 whether its digits are read as 32 bytes
 * @param note what of its meaning is lost; empty for nothing
 */
public record DumpColumn(Attribute attribute, SqlType type, boolean isWide, boolean isUint256, String note) {
    private static final int MOST_DIGITS = 38;
    private static final int USUAL_SCALE = 18;
    private static final Map<String, SqlType> TYPES = Map.ofEntries(
            Map.entry("boolean", SqlType.BOOLEAN),
            Map.entry("smallint", SqlType.SMALLINT),
            Map.entry("integer", SqlType.INT),
            Map.entry("bigint", SqlType.BIGINT),
            Map.entry("oid", SqlType.BIGINT),
            Map.entry("real", SqlType.FLOAT),
            Map.entry("double precision", SqlType.DOUBLE),
            Map.entry("bytea", SqlType.BYTES),
            Map.entry("text", SqlType.TEXT),
            Map.entry("character varying", SqlType.TEXT),
            Map.entry("date", SqlType.of(Kind.DATE)),
            Map.entry("timestamp without time zone", SqlType.sized(Kind.TIMESTAMP, 1000)),
            Map.entry("timestamp with time zone", SqlType.sized(Kind.TIMESTAMP_LTZ, 1000)));

    /** Their arrays have no commas between the elements. */
    private static final Set<String> WITH_OWN_DELIMITER = Set.of("geometry", "geography");

    public String name() {
        return attribute.name();
    }

    /** A dump has no values for a generated column. */
    public boolean isStored() {
        return attribute.generation() == null;
    }

    static DumpColumn of(Attribute attribute, LoadOptions options) {
        PgType stored = attribute.type();
        DumpColumn element = stored.arrays() > 1
                ? plain(attribute, SqlType.TEXT, "an array in its array is read as a string")
                : scalar(attribute, stored, options.dump().wideNumerics());
        DumpColumn column =
                stored.arrays() == 0 || WITH_OWN_DELIMITER.contains(stored.name()) ? element : element.inArray();
        boolean isDated = column.type.holds(part -> part.is(Kind.DATE) || part.isTimestamp());
        if (options.infinity() == LoadOptions.Infinity.CLAMP && isDated) {
            return column.noting("any infinity is read as the year 1 or 9999");
        }
        boolean mayBeInfinite = isDated || column.isUint256 || column.type.holds(part -> part.is(Kind.DECIMAL));
        return options.infinity() == LoadOptions.Infinity.NULL && mayBeInfinite
                ? column.noting("any infinity " + (isDated ? "" : "or NaN ") + "is read as NULL")
                : column;
    }

    /** Takes the value of an option {@code type.SCHEMA.TABLE.COLUMN}. */
    static DumpColumn overridden(Attribute attribute, String key, String value) {
        String name = value.strip().toLowerCase(Locale.ROOT);
        StatementCursor in = StatementCursor.of(name.matches("[a-z][\\w ,()\\[\\]]*") ? name : "unknown");
        PgType given = in.acceptAny("string", "uint256")
                ? PgType.named(name.equals("string") ? "text" : "numeric", PgType.Origin.BUILT_IN)
                : PgType.parse(in);
        if (!in.atEnd() || given.origin() != PgType.Origin.BUILT_IN) {
            throw LoadOptions.invalid("the option " + key + " must be string, uint256 or a type of PostgreSQL's, not "
                    + Excerpt.of(value));
        }
        DumpColumn column = scalar(
                attribute,
                given,
                name.equals("uint256") ? DumpOptions.WideNumerics.UINT256 : DumpOptions.WideNumerics.DECIMAL);
        column = given.arrays() == 0 ? column : column.inArray();
        return new DumpColumn(
                attribute, column.type, column.isWide, column.isUint256, "it is read as " + name + ", by an option");
    }

    private static DumpColumn plain(Attribute attribute, SqlType type, String note) {
        return new DumpColumn(attribute, type, false, false, note);
    }

    private static DumpColumn scalar(Attribute attribute, PgType stored, DumpOptions.WideNumerics wide) {
        if (stored.holds("numeric")) {
            return numeric(attribute, stored.modifiers(), wide);
        }
        SqlType type = stored.origin() == PgType.Origin.BUILT_IN ? TYPES.get(stored.name()) : null;
        String note = switch (stored.origin()) {
            case ENUM -> "the enum " + stored.name() + " is read as a string, which loses its order";
            case UNKNOWN ->
                "its type" + (stored.name().isEmpty() ? "" : ", " + stored.name() + ",")
                        + " is not in the dump, so it is read as a string";
            default ->
                stored.holds("character")
                        ? "character is read as a string, whose padding counts"
                        : stored.name() + " is read as a string";
        };
        return type == null ? plain(attribute, SqlType.TEXT, note) : plain(attribute, type, "");
    }

    /** PostgreSQL also has a negative scale, and one above the precision. */
    private static DumpColumn numeric(Attribute attribute, List<Integer> modifiers, DumpOptions.WideNumerics wide) {
        int given = modifiers.size() > 1 ? modifiers.get(1) : 0;
        int scale = Math.max(given, 0);
        int digits = modifiers.isEmpty()
                ? Integer.MAX_VALUE
                : Math.max(1, Math.max(modifiers.get(0) - Math.min(given, 0), scale));
        if (digits <= MOST_DIGITS) {
            return plain(attribute, SqlType.decimal(digits, scale), "");
        }
        boolean isUint256 = wide == DumpOptions.WideNumerics.UINT256 && scale == 0;
        SqlType decimal =
                SqlType.decimal(MOST_DIGITS, modifiers.isEmpty() || scale > MOST_DIGITS ? USUAL_SCALE : scale);
        SqlType type = isUint256 ? SqlType.BYTES : wide == DumpOptions.WideNumerics.STRING ? SqlType.TEXT : decimal;
        return new DumpColumn(
                attribute,
                type,
                true,
                isUint256,
                "a wide numeric is read as " + (isUint256 ? "32 big-endian bytes" : type.isText() ? "a string" : type));
    }

    private DumpColumn inArray() {
        return new DumpColumn(attribute, SqlType.array(type), isWide, isUint256, note);
    }

    private DumpColumn noting(String more) {
        return new DumpColumn(attribute, type, isWide, isUint256, note.isEmpty() ? more : note + ", and " + more);
    }

    /** Returns a column that is declared for this one, with the rules that its values need. */
    Column rulesFor(Column declared) {
        if (isUint256 && declared.type().holdsBinary()) {
            return declared.withDefault(BytesFormat.UINT256);
        }
        if (attribute.type().holds("oid") && declared.type().holdsBinary() && !type.holdsBinary()) {
            throw SqlState.DATATYPE_MISMATCH.error(
                    "column " + Excerpt.of(name())
                            + " is an oid: the number of a large object, not its bytes. Declare it BIGINT, and join it to loid in the table pg_catalog.large_objects of the same dump");
        }
        return isWide
                        && type.holds(part -> part.is(Kind.DECIMAL)
                                && declared.type()
                                        .holds(other -> other.is(Kind.DECIMAL)
                                                && other.size() == part.size()
                                                && other.scale() == part.scale()))
                ? declared.exact()
                : declared;
    }
}
