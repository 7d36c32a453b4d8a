package io.bytea.internal.catalog;

import static io.bytea.internal.catalog.Parameter.ADDRESS;
import static io.bytea.internal.catalog.Parameter.ALGORITHM;
import static io.bytea.internal.catalog.Parameter.ARRAY;
import static io.bytea.internal.catalog.Parameter.BIGINT;
import static io.bytea.internal.catalog.Parameter.BYTES;
import static io.bytea.internal.catalog.Parameter.CASTABLE;
import static io.bytea.internal.catalog.Parameter.CHARSET;
import static io.bytea.internal.catalog.Parameter.DIGITS;
import static io.bytea.internal.catalog.Parameter.FORMAT;
import static io.bytea.internal.catalog.Parameter.INT;
import static io.bytea.internal.catalog.Parameter.ORDER;
import static io.bytea.internal.catalog.Parameter.PATTERN;
import static io.bytea.internal.catalog.Parameter.STYLE;
import static io.bytea.internal.catalog.Parameter.TEXT;
import static io.bytea.internal.catalog.Parameter.UUID;
import static io.bytea.internal.function.Numbers.Order.BIG;

import io.bytea.internal.codec.Bitstring;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Octal;
import io.bytea.internal.function.AddressParser;
import io.bytea.internal.function.Addresses;
import io.bytea.internal.function.ArrayCasts;
import io.bytea.internal.function.Bits;
import io.bytea.internal.function.ByteStrings;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.function.Digests;
import io.bytea.internal.function.Encodings;
import io.bytea.internal.function.LikePattern;
import io.bytea.internal.function.Numbers;
import io.bytea.internal.function.Ordering;
import io.bytea.internal.function.Uuids;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every function, declared once. The engines, the typed APIs and the reference are all made from this list. */
public final class Catalogue {
    /** Functions that share a heading in the reference. */
    public record Section(String title, List<Definition> definitions) {}

    /** What {@code x::TEXT} is translated to. Each engine binds it itself, since it takes any of the engine's types. */
    public static final String CAST_TO_TEXT = "bytea_cast_text";

    public static final List<Section> SECTIONS =
            List.of(encodings(), arrays(), order(), byteStrings(), bits(), numbers(), identifiers(), digests());

    public static final List<Routine> ROUTINES = SECTIONS.stream()
            .flatMap(section -> section.definitions().stream())
            .flatMap(definition -> definition.routines().stream())
            .toList();

    private static final Map<String, Routine> BY_NAME =
            ROUTINES.stream().collect(Collectors.toMap(Routine::name, routine -> routine));

    private Catalogue() {}

    public static Optional<Routine> routine(String name) {
        return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
    }

    /** Returns the function that {@link #CAST_TO_TEXT} is for a type, or nothing if it is the engine's cast. */
    public static Optional<String> castToText(SqlType type) {
        return Optional.ofNullable(
                type == SqlType.BYTES ? "bytea_text" : type == SqlType.BYTES_ARRAY ? "bytea_array_text" : null);
    }

    public static Optional<Aggregate> aggregate(String name) {
        return Stream.of(Aggregate.values())
                .filter(aggregate -> aggregate.sqlName().equalsIgnoreCase(name))
                .findAny();
    }

    private static Section encodings() {
        return new Section(
                "Casts and encodings",
                List.of(
                        bytes("bytea", Casts.class, "identity")
                                .takes("x", CASTABLE)
                                .withTry()
                                .means(
                                        "The cast. Text is hex after `\\x`, else the escape format. An integer is big-endian, at its type's width.")
                                .example("\\x61ff", "a\\377"),
                        text("bytea_text", Casts.class, "toText")
                                .takes("b", BYTES)
                                .optional("style", STYLE, null)
                                .means(
                                        "Bytes as PostgreSQL prints them, in the `hex` or `escape` style. The default is the `bytea_output` setting.")
                                .example("a\\012", "\\x610a", "escape"),
                        text("bytea_encode", Encodings.class, "encode")
                                .takes("b", BYTES)
                                .takes("format", FORMAT)
                                .alias("encode")
                                .means("Bytes as text in a format, with no prefix.")
                                .example("3q0=", "\\xdead", "base64"),
                        bytes("bytea_decode", Encodings.class, "decode")
                                .takes("t", TEXT)
                                .takes("format", FORMAT)
                                .alias("decode")
                                .withTry()
                                .means("The bytes that text in a format stands for.")
                                .example("\\xdead", "DE AD", "hex"),
                        bytes("bytea_from_hex", Hex.class, "decodeDigits")
                                .takes("t", TEXT)
                                .alias("hex_to_binary")
                                .withTry()
                                .means(
                                        "Hex digits with an optional `0x` and no blanks. An odd first digit is a byte of its own.")
                                .example("\\x0abc", "0xabc"),
                        bytes("bytea_from_octal", Octal.class, "decode")
                                .takes("t", TEXT)
                                .withTry()
                                .means("Three octal digits a byte, 000 to 377.")
                                .example("\\x61ff", "141377"),
                        bytes("bytea_from_bitstring", Bitstring.class, "decode")
                                .takes("t", TEXT)
                                .alias("bitstring_to_binary")
                                .withTry()
                                .means("Zeros and ones, padded on the left to whole bytes.")
                                .example("\\x0280", "1010000000"),
                        text("bytea_to_hex", Hex.class, "encode")
                                .takes("b", BYTES)
                                .alias("to_hex")
                                .means("Two lower-case hex digits a byte.")
                                .example("00ff", "\\x00ff"),
                        text("bytea_to_octal", Octal.class, "encode")
                                .takes("b", BYTES)
                                .means("Three octal digits a byte.")
                                .example("000377", "\\x00ff"),
                        text("bytea_to_bitstring", Bitstring.class, "encode")
                                .takes("b", BYTES)
                                .alias("to_bitstring")
                                .means("Eight binary digits a byte.")
                                .example("00000101", "\\x05"),
                        bytes("bytea_binary", Casts.class, "binary")
                                .takes("x", CASTABLE)
                                .takes("n", INT)
                                .means("The cast, then cut or padded with zeros on the right to n bytes.")
                                .example("\\x610000", "a", 3),
                        bytes("bytea_varbinary", Casts.class, "varbinary")
                                .takes("x", CASTABLE)
                                .takes("n", INT)
                                .means("The cast, then cut to at most n bytes.")
                                .example("\\x7879", "xyz", 2),
                        bytes("bytea_check_length", Casts.class, "checkLength")
                                .takes("b", BYTES)
                                .takes("n", INT)
                                .withTry()
                                .means("The value itself, which may have at most n bytes.")
                                .example("\\x0102", "\\x0102", 2),
                        bytes("bytea_pad", Casts.class, "pad")
                                .takes("b", BYTES)
                                .takes("n", INT)
                                .means(
                                        "The value, padded with zeros on the right to n bytes. A longer one is an error.")
                                .example("\\x010200", "\\x0102", 3),
                        text("bytea_convert_from", Charsets.class, "convertFrom")
                                .takes("b", BYTES)
                                .takes("charset", CHARSET)
                                .alias("convert_from")
                                .withTry()
                                .means("The text that bytes spell in a charset. Malformed bytes and U+0000 are errors.")
                                .example("é", "\\xe9", "LATIN1"),
                        bytes("bytea_convert_to", Charsets.class, "convertTo")
                                .takes("t", TEXT)
                                .takes("charset", CHARSET)
                                .alias("convert_to")
                                .withTry()
                                .means("Text as bytes in a charset, which must have all its characters.")
                                .example("\\xc3a9", "é", "UTF8"),
                        bytes("bytea_convert", Charsets.class, "convert")
                                .takes("b", BYTES)
                                .takes("source", CHARSET)
                                .takes("target", CHARSET)
                                .withTry()
                                .means(
                                        "Text in one charset as the same text in another, which must have all its characters.")
                                .example("\\xe9", "\\xc3a9", "UTF8", "LATIN1")));
    }

    private static Section arrays() {
        return new Section(
                "Arrays",
                List.of(
                        new Definition("bytea_array", SqlType.BYTES_ARRAY, ArrayCasts.class, "identity")
                                .takes("x", ARRAY)
                                .withTry()
                                .means(
                                        "An array of text, or PostgreSQL's text for an array, with each element cast to bytes.")
                                .example("[\\x01, NULL]", "{\"\\\\x01\",NULL}"),
                        text("bytea_array_text", ArrayCasts.class, "toText")
                                .takes("x", ARRAY)
                                .optional("style", STYLE, null)
                                .means("An array of bytes as PostgreSQL prints it.")
                                .example("{\"\\\\x61\",NULL}", "{a,NULL}"),
                        new Definition("bytea_texts", SqlType.TEXT_ARRAY, ArrayCasts.class, "toTexts")
                                .takes("x", ARRAY)
                                .optional("style", STYLE, null)
                                .means("An array of bytes as an array of text: `bytea_text` of each element.")
                                .example("[\\x61, NULL]", "{a,NULL}")));
    }

    private static Section order() {
        return new Section(
                "Order",
                List.of(
                        new Definition("bytea_compare", SqlType.INT, Ordering.class, "compare")
                                .takes("a", BYTES)
                                .takes("b", BYTES)
                                .means("-1, 0 or 1, comparing unsigned bytes. A prefix comes first.")
                                .example("-1", "\\x7f", "\\x80"),
                        bytes("bytea_least", Ordering.class, "least")
                                .takes("b", BYTES)
                                .means("The least value, skipping NULLs.")
                                .example("\\x7f", "\\x80", "\\x7f"),
                        bytes("bytea_greatest", Ordering.class, "greatest")
                                .takes("b", BYTES)
                                .means("The greatest value, skipping NULLs.")
                                .example("\\x80", "\\x80", "\\x7f"),
                        new Definition("bytea_in", SqlType.BOOLEAN, Ordering.class, "in")
                                .takes("b", BYTES)
                                .takes("v", BYTES)
                                .means("SQL's `IN`: true if a value equals b, else NULL if one is NULL, else false.")
                                .example("true", "\\xff", "\\x80", "\\xff")));
    }

    private static Section byteStrings() {
        return new Section(
                "Byte strings",
                List.of(
                        new Definition("bytea_length", SqlType.INT, ByteStrings.class, "length")
                                .takes("b", BYTES)
                                .means("The number of bytes.")
                                .example("2", "\\xc3a9"),
                        new Definition("bytea_bit_length", SqlType.INT, ByteStrings.class, "bitLength")
                                .takes("b", BYTES)
                                .means("The number of bits.")
                                .example("16", "\\xc3a9"),
                        bytes("bytea_repeat", ByteStrings.class, "repeat")
                                .takes("b", BYTES)
                                .takes("n", INT)
                                .means("The value n times over. Empty if n is less than 1.")
                                .example("\\x00ff00ff", "\\x00ff", 2),
                        bytes("bytea_concat", ByteStrings.class, "concat")
                                .takes("b", BYTES)
                                .means("The values joined. NULL if any is NULL.")
                                .example("\\x0102", "\\x01", "\\x02"),
                        bytes("bytea_reverse", ByteStrings.class, "reverse")
                                .takes("b", BYTES)
                                .means("The bytes in reverse order.")
                                .example("\\xa9c3", "\\xc3a9"),
                        bytes("bytea_substring", ByteStrings.class, "substring")
                                .takes("b", BYTES)
                                .takes("from", INT)
                                .optional("count", INT, null)
                                .means("The bytes from a position, counted from 1: count of them, or all the rest.")
                                .example("\\x0203", "\\x01020304", 2, 2),
                        bytes("bytea_overlay", ByteStrings.class, "overlay")
                                .takes("b", BYTES)
                                .takes("part", BYTES)
                                .takes("from", INT)
                                .optional("count", INT, null)
                                .means(
                                        "The value with part in place of count bytes from a position. The default count is the length of part.")
                                .example("\\x01ff03", "\\x010203", "\\xff", 2),
                        new Definition("bytea_position", SqlType.INT, ByteStrings.class, "position")
                                .takes("b", BYTES)
                                .takes("part", BYTES)
                                .means("Where part first occurs, counted from 1, or 0.")
                                .example("3", "\\xc3a901", "\\x01"),
                        new Definition("bytea_starts_with", SqlType.BOOLEAN, ByteStrings.class, "startsWith")
                                .takes("b", BYTES)
                                .takes("prefix", BYTES)
                                .means("Whether the value begins with the prefix.")
                                .example("true", "\\xff01", "\\xff"),
                        new Definition("bytea_like", SqlType.BOOLEAN, LikePattern.class, "like")
                                .takes("b", BYTES)
                                .takes("pattern", PATTERN)
                                .means(
                                        "`LIKE` on bytes: `%` is any run, `_` is one byte, and a backslash byte escapes the next.")
                                .example("true", "\\x610062", "a_b%"),
                        bytes("bytea_like_escape", LikePattern.class, "withBackslashes")
                                .takes("pattern", BYTES)
                                .takes("escape", BYTES)
                                .means("The pattern for `bytea_like` that stands for `LIKE pattern ESCAPE escape`.")
                                .example("\\x5c25", "!%", "!"),
                        bytes("bytea_btrim", ByteStrings.class, "btrim")
                                .takes("b", BYTES)
                                .takes("set", BYTES)
                                .means("The value without the bytes of the set at either end.")
                                .example("\\x01", "\\x000100", "\\x00"),
                        bytes("bytea_ltrim", ByteStrings.class, "ltrim")
                                .takes("b", BYTES)
                                .takes("set", BYTES)
                                .means("The value without the bytes of the set at its start.")
                                .example("\\x0100", "\\x000100", "\\x00"),
                        bytes("bytea_rtrim", ByteStrings.class, "rtrim")
                                .takes("b", BYTES)
                                .takes("set", BYTES)
                                .means("The value without the bytes of the set at its end.")
                                .example("\\x0001", "\\x000100", "\\x00"),
                        bytes("bytea_lpad", ByteStrings.class, "lpad")
                                .takes("b", BYTES)
                                .takes("n", INT)
                                .optional("fill", BYTES, new byte[1])
                                .means(
                                        "Padded on the left to n bytes, with zeros or a repeated fill. A longer value keeps its first n bytes.")
                                .example("\\x0000ff", "\\xff", 3),
                        bytes("bytea_rpad", ByteStrings.class, "rpad")
                                .takes("b", BYTES)
                                .takes("n", INT)
                                .optional("fill", BYTES, new byte[1])
                                .means(
                                        "Padded on the right to n bytes, with zeros or a repeated fill. A longer value keeps its first n bytes.")
                                .example("\\xff010201", "\\xff", 4, "\\x0102")));
    }

    private static Section bits() {
        return new Section(
                "Bytes and bits",
                List.of(
                        new Definition("bytea_get_byte", SqlType.INT, Bits.class, "getByte")
                                .takes("b", BYTES)
                                .takes("i", BIGINT)
                                .alias("get_byte")
                                .means("The byte at an index, counted from 0, as 0 to 255.")
                                .example("255", "\\x01ff", 1),
                        bytes("bytea_set_byte", Bits.class, "setByte")
                                .takes("b", BYTES)
                                .takes("i", BIGINT)
                                .takes("v", INT)
                                .alias("set_byte")
                                .means("The value with the low 8 bits of v at an index.")
                                .example("\\x10ff", "\\x01ff", 0, 16),
                        new Definition("bytea_get_bit", SqlType.INT, Bits.class, "getBit")
                                .takes("b", BYTES)
                                .takes("i", BIGINT)
                                .alias("get_bit")
                                .means("The bit at an index, counted from 0 and from the low end of each byte.")
                                .example("1", "\\x0001", 8),
                        bytes("bytea_set_bit", Bits.class, "setBit")
                                .takes("b", BYTES)
                                .takes("i", BIGINT)
                                .takes("v", INT)
                                .alias("set_bit")
                                .means("The value with the bit at an index set to 0 or 1.")
                                .example("\\x80", "\\x00", 7, 1),
                        new Definition("bytea_bit_count", SqlType.BIGINT, Bits.class, "count")
                                .takes("b", BYTES)
                                .alias("bitcount")
                                .means("The number of bits that are set.")
                                .example("9", "\\xff01"),
                        bytes("bytea_and", Bits.class, "and")
                                .takes("a", BYTES)
                                .takes("b", BYTES)
                                .means("Bitwise AND. The shorter value is padded with zeros on the right.")
                                .example("\\x0f00", "\\xff01", "\\x0f"),
                        bytes("bytea_or", Bits.class, "or")
                                .takes("a", BYTES)
                                .takes("b", BYTES)
                                .means("Bitwise OR. The shorter value is padded with zeros on the right.")
                                .example("\\xff01", "\\xf001", "\\x0f"),
                        bytes("bytea_xor", Bits.class, "xor")
                                .takes("a", BYTES)
                                .takes("b", BYTES)
                                .means("Bitwise XOR. The shorter value is padded with zeros on the right.")
                                .example("\\xf001", "\\xff01", "\\x0f"),
                        bytes("bytea_not", Bits.class, "not")
                                .takes("b", BYTES)
                                .means("Every bit inverted.")
                                .example("\\x00fe", "\\xff01")));
    }

    private static Section numbers() {
        return new Section(
                "Numbers",
                List.of(
                        new Definition("bytea_to_smallint", SqlType.SMALLINT, Numbers.class, "toSmallint")
                                .takes("b", BYTES)
                                .optional("order", ORDER, BIG)
                                .withTry()
                                .means("Up to 2 bytes as a SMALLINT. Fewer than 2 are never negative.")
                                .example("-2", "\\xfffe"),
                        new Definition("bytea_to_int", SqlType.INT, Numbers.class, "toInt")
                                .takes("b", BYTES)
                                .optional("order", ORDER, BIG)
                                .withTry()
                                .means("Up to 4 bytes as an INT. Fewer than 4 are never negative.")
                                .example("65534", "\\xfffe"),
                        new Definition("bytea_to_bigint", SqlType.BIGINT, Numbers.class, "toBigint")
                                .takes("b", BYTES)
                                .optional("order", ORDER, BIG)
                                .withTry()
                                .means("Up to 8 bytes as a BIGINT. Fewer than 8 are never negative.")
                                .example("256", "\\x0100"),
                        text("bytea_to_unsigned", Numbers.class, "toUnsigned")
                                .takes("b", BYTES)
                                .optional("order", ORDER, BIG)
                                .means("Up to 4,096 bytes as the decimal digits of an unsigned number.")
                                .example("18446744073709551616", "\\x010000000000000000"),
                        text("bytea_to_signed", Numbers.class, "toSigned")
                                .takes("b", BYTES)
                                .optional("order", ORDER, BIG)
                                .means("Up to 4,096 bytes as the decimal digits of a two's complement number.")
                                .example("-2", "\\xfeff", "little"),
                        bytes("bytea_from_unsigned", Numbers.class, "fromUnsigned")
                                .takes("digits", DIGITS)
                                .takes("width", INT)
                                .optional("order", ORDER, BIG)
                                .withTry()
                                .means("Text, an integer or a whole decimal as an unsigned number of width bytes.")
                                .example("\\x000100", "256", 3),
                        bytes("bytea_from_signed", Numbers.class, "fromSigned")
                                .takes("digits", DIGITS)
                                .takes("width", INT)
                                .optional("order", ORDER, BIG)
                                .withTry()
                                .means(
                                        "Text, an integer or a whole decimal as a two's complement number of width bytes.")
                                .example("\\xfffe", -2, 2)));
    }

    private static Section identifiers() {
        String uuid = "00112233-4455-6677-8899-aabbccddeeff";
        String uuidBytes = "\\x" + uuid.replace("-", "");
        return new Section(
                "UUIDs and addresses",
                List.of(
                        text("bytea_to_uuid", Uuids.class, "toText")
                                .takes("b", BYTES)
                                .withTry()
                                .means("16 bytes as a UUID.")
                                .example(uuid, uuidBytes),
                        text("bytea_cast_uuid", Uuids.class, "toText")
                                .takes("x", UUID)
                                .withTry()
                                .means(
                                        "What `x::UUID` means: 16 bytes, or the text of a UUID, as a UUID in its usual form.")
                                .example(uuid, uuid.replace("-", "")),
                        bytes("bytea_from_uuid", Uuids.class, "fromText")
                                .takes("t", TEXT)
                                .withTry()
                                .means("A UUID, in any form that PostgreSQL reads, as 16 bytes.")
                                .example(uuidBytes, uuid),
                        bytes("bytea_from_ip", AddressParser.class, "parse")
                                .takes("t", TEXT)
                                .withTry("v6_aton")
                                .means(
                                        "An IPv6 or IPv4 address as 16 bytes. IPv4 is mapped into `::ffff:0:0/96`. No name is looked up.")
                                .example("\\x00000000000000000000ffffc0000201", "192.0.2.1"),
                        text("bytea_to_ip", Addresses.class, "toText")
                                .takes("b", BYTES)
                                .withTry("v6_ntoa")
                                .means(
                                        "Up to 16 bytes, padded on the right, as an address in RFC 5952's form. A mapped one prints as IPv4.")
                                .example("2001:db8::", "\\x20010db8"),
                        bytes("bytea_subnet", Addresses.class, "subnet")
                                .takes("b", ADDRESS)
                                .takes("bits", BIGINT)
                                .alias("v6_subnetn")
                                .means(
                                        "The first bits of an address, given as bytes or as text. NULL outside 0 to 128 bits or over 16 bytes.")
                                .example("\\x20010000000000000000000000000000", "2001:db8::1", 16),
                        text("bytea_subnet_text", Addresses.class, "subnetText")
                                .takes("b", ADDRESS)
                                .takes("bits", BIGINT)
                                .alias("v6_subneta")
                                .means("The same network as `bytea_subnet`, as text.")
                                .example("2001:db8::/32", "2001:db8::1", 32),
                        new Definition("bytea_ip_type", SqlType.INT, Addresses.class, "type")
                                .takes("b", ADDRESS)
                                .alias("v6_type")
                                .means(
                                        "The kind of an address, given as bytes or as text: 0 global, 1 private or link-local, 2 loopback, 3 unspecified, 4 multicast.")
                                .example("1", "172.16.0.1")));
    }

    private static Section digests() {
        return new Section(
                "Digests",
                List.of(
                        bytes("bytea_digest", Digests.class, "digest")
                                .takes("b", BYTES)
                                .takes("algorithm", ALGORITHM)
                                .means("The digest of the value.")
                                .example("\\x900150983cd24fb0d6963f7d28e17f72", "abc", "md5"),
                        bytes("bytea_hmac", Digests.class, "hmac")
                                .takes("b", BYTES)
                                .takes("key", BYTES)
                                .takes("algorithm", ALGORITHM)
                                .means("The HMAC of the value under a key.")
                                .example(
                                        "\\x750c783e6ab0b503eaa86e310a5db738",
                                        "what do ya want for nothing?",
                                        "Jefe",
                                        "md5"),
                        new Definition("bytea_crc32", SqlType.BIGINT, Digests.class, "crc32")
                                .takes("b", BYTES)
                                .means("The CRC-32, never negative.")
                                .example("3421780262", "123456789"),
                        new Definition("bytea_crc32c", SqlType.BIGINT, Digests.class, "crc32c")
                                .takes("b", BYTES)
                                .means("The CRC-32C, never negative.")
                                .example("3808858755", "123456789")));
    }

    private static Definition bytes(String name, Class<?> owner, String method) {
        return new Definition(name, SqlType.BYTES, owner, method);
    }

    private static Definition text(String name, Class<?> owner, String method) {
        return new Definition(name, SqlType.TEXT, owner, method);
    }
}
