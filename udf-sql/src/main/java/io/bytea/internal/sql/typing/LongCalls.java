package io.bytea.internal.sql.typing;

import static java.util.Objects.requireNonNull;

import io.bytea.Bytea;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shortens calls whose arguments would not fit in generated code: it combines the constants, and nests the rest.
 *
 * @param bytesOf gives the value of a constant, and null for any other node
 */
public record LongCalls<N>(
        Function<N, byte @Nullable []> bytesOf, Function<byte[], N> literal, Function<List<N>, N> call) {
    public static final int MOST_ARGUMENTS = 128;

    /** Returns tests of which any one is the same as {@code bytea_in}. The function tests a value against constants. */
    public List<N> splitIn(List<N> operands, BiFunction<N, List<byte[]>, N> isAmong) {
        N value = operands.get(0);
        List<N> candidates = operands.subList(1, operands.size());
        List<N> tests = new ArrayList<>();
        Stream<N> varying = candidates.stream().filter(node -> bytesOf.apply(node) == null);
        for (List<N> group : partition(varying.distinct().toList(), MOST_ARGUMENTS)) {
            tests.add(call.apply(Stream.concat(Stream.of(value), group.stream()).toList()));
        }
        byte[] constant = bytesOf.apply(value);
        tests.add(isAmong.apply(
                constant == null ? value : literal.apply(constant),
                candidates.stream().map(bytesOf).filter(Objects::nonNull).toList()));
        return tests;
    }

    /** Joining, the least and the greatest give the same result however their arguments are grouped. */
    public N regroup(String function, List<N> given) {
        List<N> operands = new ArrayList<>();
        List<byte[]> constants = new ArrayList<>();
        for (N operand : given) {
            byte[] constant = bytesOf.apply(operand);
            if (constant != null) {
                constants.add(constant);
                continue;
            }
            if (function.equals("bytea_concat")) {
                combine(function, constants, operands);
            }
            operands.add(operand);
        }
        combine(function, constants, operands);
        while (operands.size() > MOST_ARGUMENTS) {
            operands = partition(operands, MOST_ARGUMENTS).stream().map(call).toList();
        }
        return call.apply(operands);
    }

    private void combine(String function, List<byte[]> constants, List<N> operands) {
        if (!constants.isEmpty()) {
            operands.add(literal.apply((byte[]) requireNonNull(Bytea.call(function, constants.toArray()))));
            constants.clear();
        }
    }

    public static <T> List<List<T>> partition(List<T> items, int size) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
                .mapToObj(from -> items.subList(from, Math.min(items.size(), from + size)))
                .toList();
    }

    /** Puts each constant after its length. Flink's compiled plans hold this form. */
    public static byte[] pack(List<byte[]> constants) {
        ByteBuffer packed = ByteBuffer.allocate(constants.stream()
                .mapToInt(constant -> Integer.BYTES + constant.length)
                .sum());
        constants.forEach(constant -> packed.putInt(constant.length).put(constant));
        return packed.array();
    }

    public static Set<ByteBuffer> unpack(byte[] packed) {
        Set<ByteBuffer> constants = new HashSet<>();
        for (ByteBuffer rest = ByteBuffer.wrap(packed); rest.hasRemaining(); ) {
            byte[] constant = new byte[rest.getInt()];
            rest.get(constant);
            constants.add(ByteBuffer.wrap(constant));
        }
        return constants;
    }
}
