package io.bytea.internal.registry;

import io.bytea.internal.function.AddressParser;
import io.bytea.internal.function.Addresses;
import io.bytea.internal.function.Arithmetic;
import io.bytea.internal.function.ArrayCasts;
import io.bytea.internal.function.ArrayOperations;
import io.bytea.internal.function.ArrayTexts;
import io.bytea.internal.function.BitStrings;
import io.bytea.internal.function.Bits;
import io.bytea.internal.function.ByteStrings;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.function.Ciphers;
import io.bytea.internal.function.Compressing;
import io.bytea.internal.function.Decimals;
import io.bytea.internal.function.Digests;
import io.bytea.internal.function.Encodings;
import io.bytea.internal.function.Floats;
import io.bytea.internal.function.Hashes;
import io.bytea.internal.function.Inspection;
import io.bytea.internal.function.Integers;
import io.bytea.internal.function.LikePattern;
import io.bytea.internal.function.MediaTypes;
import io.bytea.internal.function.NumberCasts;
import io.bytea.internal.function.Numbers;
import io.bytea.internal.function.Ordering;
import io.bytea.internal.function.Passwords;
import io.bytea.internal.function.PgpMessages;
import io.bytea.internal.function.Pieces;
import io.bytea.internal.function.Quoting;
import io.bytea.internal.function.RandomValues;
import io.bytea.internal.function.Scalars;
import io.bytea.internal.function.Secrets;
import io.bytea.internal.function.SortKeys;
import io.bytea.internal.function.Strings;
import io.bytea.internal.function.TextPatterns;
import io.bytea.internal.function.Timestamps;
import io.bytea.internal.function.Uint256;
import io.bytea.internal.function.Uuids;
import io.bytea.internal.function.Varints;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every function. The engines, the typed APIs and the reference are all made from this. */
public final class FunctionRegistry {
    /** Functions that share a heading in the reference. */
    public record Section(String title, List<Definition> definitions) {}

    /** What {@code x::TEXT} is translated to. Each engine binds it itself, since it takes any of the engine's types. */
    public static final String CAST_TO_TEXT = "bytea_cast_text";

    public static final List<Section> SECTIONS = List.of(
            section("Casts and encodings", Casts.class, Encodings.class, Charsets.class),
            section("Arrays", ArrayCasts.class, ArrayOperations.class, ArrayTexts.class),
            section("Order", Ordering.class, SortKeys.class),
            section("Byte strings", ByteStrings.class, Pieces.class, LikePattern.class),
            section("Bytes and bits", Bits.class, Integers.class, BitStrings.class),
            section("Numbers", Numbers.class, Decimals.class, Floats.class, Varints.class),
            section("256-bit numbers", Uint256.class),
            section("UUIDs and addresses", Uuids.class, AddressParser.class, Addresses.class),
            section("Digests and hashes", Digests.class, Hashes.class),
            section(
                    "Encryption, passwords and random values",
                    Ciphers.class,
                    PgpMessages.class,
                    Passwords.class,
                    RandomValues.class,
                    Secrets.class),
            section("Compression", Compressing.class),
            section("Looking at values", Inspection.class, MediaTypes.class),
            section("PostgreSQL's meaning of text", Strings.class, TextPatterns.class, Quoting.class, Timestamps.class),
            section("PostgreSQL's meaning of numbers", Arithmetic.class, NumberCasts.class, Scalars.class));

    public static final List<NamedFunction> FUNCTIONS = SECTIONS.stream()
            .flatMap(section -> section.definitions().stream())
            .flatMap(definition -> definition.functions().stream())
            .toList();

    public static final List<Aggregate> AGGREGATES = Aggregate.ALL;

    /** Building this refuses a name that is declared twice. */
    private static final Map<String, NamedFunction> BY_NAME =
            FUNCTIONS.stream().collect(Collectors.toMap(NamedFunction::name, function -> function));

    private static final Map<String, Aggregate> AGGREGATES_BY_NAME =
            AGGREGATES.stream().collect(Collectors.toMap(Aggregate::name, aggregate -> aggregate));

    private FunctionRegistry() {}

    private static Section section(String title, Class<?>... owners) {
        return new Section(
                title, Stream.of(owners).flatMap(FunctionDeclarations::in).toList());
    }

    public static Optional<NamedFunction> function(String name) {
        return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
    }

    /** Whether this names a function of bytea's that is no constant, even on constants. */
    public static boolean isComputedForEachRow(String name) {
        return function(name).filter(ours -> !ours.definition().isFoldable()).isPresent();
    }

    public static Optional<Aggregate> aggregate(String name) {
        return Optional.ofNullable(AGGREGATES_BY_NAME.get(name.toLowerCase(Locale.ROOT)));
    }

    /** Returns the function that {@link #CAST_TO_TEXT} is for a type, or nothing if it is the engine's cast. */
    public static Optional<String> castToText(SqlType type) {
        return type.isBinary()
                ? Optional.of("bytea_text")
                : type.isArrayOf(element -> element.isBinary() || element.is(Kind.NULL))
                        ? Optional.of("bytea_array_text")
                        : Optional.empty();
    }

    /** The functions to register with an engine. An alias gives way to the engine's own function of its name. */
    public static List<NamedFunction> functionsFor(Predicate<String> engineHas) {
        return FUNCTIONS.stream()
                .filter(function -> function.isShared() || !function.isAlias() || !engineHas.test(function.name()))
                .toList();
    }
}
