package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.Bytea;
import io.bytea.ByteaException;
import io.bytea.ByteaFormat;
import io.bytea.internal.codec.Bitstring;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Octal;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.function.AddressParser;
import io.bytea.internal.function.ByteStrings;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Compressing;
import io.bytea.internal.function.Encodings;
import io.bytea.internal.function.Numbers;
import io.bytea.internal.function.Uuids;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The decoders and readers as targets of {@code tests/fuzz}. Anything but a result or our own error is a bug. The first byte chooses the settings. */
public final class Fuzzing {
    private static final List<List<Kind>> COLUMNS = List.of(
            List.of(Kind.ARRAY),
            List.of(Kind.INT, Kind.BINARY),
            List.of(Kind.STRING, Kind.DECIMAL),
            List.of(Kind.TIMESTAMP_LTZ, Kind.DOUBLE, Kind.DATE));
    private static final String SCRIPT = "CREATE TABLE t (c0 int, c1 bytea, c2 numeric[], c3 text);\n";
    private static String target = "";

    private Fuzzing() {}

    public static void fuzzerInitialize(String[] arguments) {
        target = arguments[0];
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        run(target, input);
    }

    static void run(String name, byte[] input) throws IOException {
        int choice = input.length == 0 ? 0 : input[0] & 0xff;
        byte[] data = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
        try {
            switch (name) {
                case "decoders" -> decode(choice, data);
                case "pgp" -> decrypt(choice, data);
                case "punctuated" ->
                    load(
                            choice,
                            data,
                            Map.of(
                                    "type",
                                    (choice & 4) == 0 ? "csv" : "vertica",
                                    "written-by",
                                    (choice & 8) == 0 ? "postgres" : "firebolt",
                                    "quote",
                                    "$",
                                    "escape",
                                    "^",
                                    (choice & 16) == 0 ? "terminator" : "null",
                                    "#~",
                                    "missing-fields",
                                    "null"));
                case "native" ->
                    load(
                            choice,
                            ByteStrings.concat(
                                    new byte[][] {Bytea.decode("4e41544956450aff0d0a00", ByteaFormat.HEX), data}),
                            Map.of("type", "native"));
                case "binary" -> load(choice, after("PGCOPY\n\377\r\n\0" + "\0".repeat(8), data), Map.of());
                case "script" -> attach(after(SCRIPT, data));
                case "inserts" -> attach(after(SCRIPT + "INSERT INTO t VALUES ", data));
                case "archive" -> attach(after("PGDMP\1" + (char) (12 + (choice >> 2) % 5) + "\0\4\10\1", data));
                case "others" ->
                    load(
                            choice,
                            data,
                            Map.of(
                                    "type",
                                    (choice & 4) == 0 ? "csv" : "json",
                                    "written-by",
                                    (choice & 8) == 0 ? "spark" : "duckdb"));
                default ->
                    load(
                            choice,
                            data,
                            Map.of(
                                    "type",
                                    List.of("csv", "json", "postgres", "vertica")
                                            .get(choice >> 2 & 3),
                                    "split",
                                    String.valueOf((choice & 16) != 0),
                                    "encoding",
                                    (choice & 32) == 0 ? "UTF8" : "SJIS"));
            }
        } catch (ByteaException ours) {
            // The readers report any failure as our error, so a bug would hide there.
            if (ours.getCause() instanceof RuntimeException bug) {
                throw bug;
            }
        }
    }

    private static byte[] after(String start, byte[] data) {
        return ByteStrings.concat(new byte[][] {start.getBytes(ISO_8859_1), data});
    }

    /** Reads every table. */
    private static void attach(byte[] dump) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzzed", null), dump);
        try {
            Attached attached = Attached.of(file, "max-record-size", "1 MiB");
            attached.rows("information_schema.columns");
            for (String schema : attached.dump().schemas()) {
                attached.dump().tables(schema).stream()
                        .filter(table -> !schema.contains("."))
                        .forEach(table -> attached.rows(schema + "." + table));
            }
        } finally {
            Files.delete(file);
        }
    }

    /** An input stands for a message, a key or a salt; or for the packets inside a message, which no mutation would get past the cipher. */
    private static void decrypt(int choice, byte[] data) {
        switch (choice % 6) {
            case 0 -> Bytea.call("pgp_sym_decrypt", data, "k");
            case 1 -> Bytea.call("pgp_key_id", (Object) data);
            case 2 -> Bytea.call("pgp_pub_encrypt", "a", data);
            case 3 ->
                Bytea.call("dearmor", "-----BEGIN PGP MESSAGE-----\n" + Text.of(data) + "\n-----END PGP MESSAGE-----");
            case 4 -> Bytea.call("crypt", "k", Text.of(data).toString());
            default -> {
                byte[] checked = ByteStrings.concat(new byte[][] {new byte[18], data, {(byte) 0xd3, 0x14}});
                Object plain = Bytea.call("bytea_concat", checked, Bytea.call("digest", checked, "sha1"));
                byte[] key = Arrays.copyOf((byte[]) Bytea.call("digest", "k", "sha1"), 16);
                byte[] encrypted = (byte[]) Bytea.call("encrypt", plain, key, "aes-cfb");
                byte[] length = Casts.fromLong(encrypted.length + 1, Integer.BYTES);
                Bytea.call(
                        "pgp_sym_decrypt",
                        Bytea.call("bytea_concat", "\\xc30404070002d2ff", length, "\\x01", encrypted),
                        "k");
            }
        }
    }

    private static void decode(int choice, byte[] data) {
        Text text = Text.of(data);
        ErrorMode errorMode = choice < 128 ? ErrorMode.RAISE : ErrorMode.GIVE_NULL;
        List<Supplier<byte[]>> decoders = new ArrayList<>(List.of(
                () -> Casts.fromText(text, errorMode),
                () -> Hex.decodeDigits(text, errorMode),
                () -> Octal.decode(text, errorMode),
                () -> Bitstring.decode(text, errorMode),
                () -> Uuids.parse(text, errorMode),
                () -> AddressParser.parse(text, errorMode),
                () -> Numbers.fromSigned(text, 9, Numbers.Order.BIG, errorMode)));
        Stream.of(ByteaFormat.values())
                .forEach(format -> decoders.add(() -> Encodings.decode(text, format, errorMode)));
        Stream.of(Compressing.Given.values())
                .forEach(codec -> decoders.add(() -> Compressing.decompress(data, codec, 1 << 20, errorMode)));
        byte[] bytes = decoders.get(choice % decoders.size()).get();
        if (bytes == null && errorMode == ErrorMode.RAISE) {
            throw new AssertionError("a silent NULL");
        }
    }

    private static void load(int choice, byte[] data, Map<String, String> options) throws IOException {
        List<Kind> kinds = COLUMNS.get(choice & 3);
        List<Field> fields = IntStream.range(0, kinds.size())
                .mapToObj(i -> new Field(
                        "c" + i,
                        switch (kinds.get(i)) {
                            case DECIMAL -> SqlType.decimal(9, 2);
                            case ARRAY -> SqlType.array(SqlType.of(choice < 128 ? Kind.BINARY : Kind.STRING));
                            default -> SqlType.of(kinds.get(i));
                        }))
                .toList();
        SourceFile file = new SourceFile("fuzzed", data.length, 0, () -> {
            ByteArrayInputStream stream = new ByteArrayInputStream(data);
            return new SourceFile.Handle(stream, position -> {
                stream.reset();
                stream.skipNBytes(position);
            });
        });
        // What the decompressors do with damage is not ours to fuzz.
        try (OpenFile opened = new OpenFile(file)) {
            if (opened.compression() != Compression.NONE) {
                return;
            }
        }
        try (LoadReader reader = Readers.open(
                LoadPlan.of(options, fields, new int[] {0}, List.of(), ZoneOffset.UTC),
                new Split(file, (choice & 64) == 0 ? 0 : data.length / 2, data.length),
                new LocalFiles())) {
            reader.read();
        }
    }
}
