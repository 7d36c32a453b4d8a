package io.bytea.internal.file.dump.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the name of a type, in any of its spellings. */
public final class TypeParser {
    private static final int DIGITS_OF_REAL = 24;
    private static final Map<String, String> BUILT_IN = builtInTypes();

    private TypeParser() {}

    /** Each entry has a type's own name, and then its other ones. */
    private static Map<String, String> builtInTypes() {
        String spelled =
                "boolean,bool;smallint,int2,smallserial,serial2;integer,int,int4,serial,serial4;bigint,int8,bigserial,serial8;"
                        + "real,float4;double precision,float8,float;numeric,decimal,dec;character,char,bpchar,nchar;"
                        + "character varying,char varying,varchar;bit varying,varbit;timestamp without time zone,timestamp;"
                        + "timestamp with time zone,timestamptz;time without time zone,time;time with time zone,timetz;";
        String plain =
                "bytea text date interval oid uuid json jsonb jsonpath xml money inet cidr macaddr macaddr8 bit name tsvector "
                        + "tsquery point line lseg box path polygon circle int4range int8range numrange tsrange tstzrange daterange "
                        + "int4multirange int8multirange nummultirange tsmultirange tstzmultirange datemultirange xid xid8 cid tid "
                        + "pg_lsn pg_snapshot txid_snapshot int2vector oidvector aclitem refcursor regclass regtype regproc regrole "
                        + "regprocedure regoper regoperator regconfig regdictionary regnamespace regcollation";
        Map<String, String> types = new HashMap<>();
        for (String entry : (spelled + plain.replace(' ', ';')).split(";", -1)) {
            String[] names = entry.split(",", -1);
            Stream.of(names).forEach(name -> types.put(name, names[0]));
        }
        return types;
    }

    /** The function finds the types that a dump defines. */
    public static PgType read(StatementCursor in, Function<List<String>, @Nullable PgType> defined) {
        int start = in.position();
        List<String> parts = in.qualifiedName();
        String name = parts.get(parts.size() - 1);
        if (in.isAny("precision", "varying")) {
            name += " " + in.name();
        }
        while (name.equals("interval") && in.isAny("year", "month", "day", "hour", "minute", "second", "to")) {
            in.skip();
        }
        List<Integer> modifiers = in.is("(") ? modifiers(in.parenthesized()) : List.of();
        if (in.accept("with", "time", "zone")) {
            name += " with time zone";
        }
        in.accept("without", "time", "zone");
        boolean isArray = in.accept("array") || in.is("[");
        while (in.is("[")) {
            in.skip();
        }
        if (name.equals("float") && !modifiers.isEmpty() && modifiers.get(0) <= DIGITS_OF_REAL) {
            name = "real";
        }

        // Desktop clients write an array by its name in the catalog, such as _int4.
        boolean isByArrayName = name.startsWith("_") && BUILT_IN.containsKey(name.substring(1));
        String builtIn = parts.size() > 1 && !parts.get(0).equals("pg_catalog")
                ? null
                : BUILT_IN.get(isByArrayName ? name.substring(1) : name);
        String declared = in.sourceSince(start);
        if (builtIn != null) {
            return new PgType(
                    builtIn,
                    PgType.Origin.BUILT_IN,
                    modifiers,
                    isArray || isByArrayName ? 1 : 0,
                    declared,
                    name.contains("serial"));
        }
        PgType base = Objects.requireNonNullElse(defined.apply(parts), PgType.named(name, PgType.Origin.UNKNOWN));
        return new PgType(
                base.name(),
                base.origin(),
                base.modifiers(),
                base.arrays() + (isArray ? 1 : 0),
                declared,
                base.hasDefault() && !isArray);
    }

    /** An extension's type may have words there too. */
    private static List<Integer> modifiers(StatementCursor in) {
        return in.items().stream()
                .map(StatementCursor::rest)
                .filter(text -> text.matches("-?\\d{1,8}"))
                .map(Integer::valueOf)
                .toList();
    }
}
