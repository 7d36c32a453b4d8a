package io.bytea.internal.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.internal.codec.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyShortcutsTest {
    private final Random random = new Random(25);

    /** Often a prefix of another, or one that differs from another late. */
    private byte[] key() {
        int[] starts = {0, 0, 1, 7, 8, 12, 125, 126, 127, 130};
        int start = starts[random.nextInt(starts.length)];
        byte[] key = new byte[start + random.nextInt(10)];
        Arrays.fill(key, (byte) (random.nextBoolean() ? 0 : 0x80));
        for (int at = start; at < key.length; at++) {
            key[at] = new byte[] {0, 1, 0x7f, (byte) 0x80, (byte) 0xff}[random.nextInt(5)];
        }
        return key;
    }

    @Test
    void prefixesNeverContradictTheKeysOrder() {
        List<byte[]> keys =
                Stream.generate(this::key).limit(2000).sorted(Ordering::compare).toList();
        for (int i = 0; i < keys.size(); i += 10) {
            KeyPrefix up = new KeyPrefix(keys.get(i), false);
            KeyPrefix down = new KeyPrefix(keys.get(i), true);
            assertThat(keys.stream().map(up::of).toList()).isSortedAccordingTo(Long::compareUnsigned);
            assertThat(keys.stream().map(down::of).toList()).isSortedAccordingTo((a, b) -> Long.compareUnsigned(b, a));
        }
    }

    @Test
    void aSharedStartTakesNoRoomInAPrefix() {
        byte[] start = Bits.not(new byte[100]);
        List<byte[]> keys = IntStream.range(0, 1000)
                .mapToObj(i -> HexFormat.of().parseHex(HexFormat.of().formatHex(start) + "%08x".formatted(i)))
                .toList();
        assertThat(keys.stream().map(new KeyPrefix(keys.get(500), false)::of)).doesNotHaveDuplicates();
    }

    @Test
    void theRowsThatCountHaveEachGroupsExtremes() {
        RunningExtremes extremes = new RunningExtremes("<>");
        Map<String, List<byte[]>> all = new HashMap<>();
        Map<String, List<byte[]>> counted = new HashMap<>();
        for (int i = 0; i < 40_000; i++) {
            // Groups that differ only in a NULL, in a length, or past what a slot holds.
            Object number = random.nextInt(4) == 0 ? null : (Object) (long) random.nextInt(3);
            byte[] name = new byte[new int[] {0, 1, 8, 9, 32, 33, 60}[random.nextInt(7)]];
            Arrays.fill(name, Math.max(0, name.length - 1), name.length, (byte) random.nextInt(2));
            byte[] value = number == null && name.length == 0 ? null : key();
            String group = number + Arrays.toString(name);
            all.computeIfAbsent(group, k -> new ArrayList<>()).add(value);
            if (extremes.mayCount(new Object[] {"", value, value, number, Text.of(name)}, 1)) {
                counted.computeIfAbsent(group, k -> new ArrayList<>()).add(value);
            }
        }
        assertThat(counted.values().stream().mapToInt(List::size).sum()).isLessThan(30_000);
        all.forEach((group, values) -> {
            for (Fold fold : List.of(Fold.MIN, Fold.MAX)) {
                assertThat(fold.of(counted.get(group).toArray(byte[][]::new)))
                        .isEqualTo(fold.of(values.toArray(byte[][]::new)));
            }
        });
    }

    @Test
    void testingEndsWhereEveryRowCounts() {
        RunningExtremes extremes = new RunningExtremes(">");
        for (long i = 0; i < 70_000; i++) {
            assertThat(extremes.mayCount(new Object[] {Casts.fromLong(i, 8), 1}, 0))
                    .isTrue();
        }
        assertThat(extremes.isWorthAsking()).isFalse();
    }
}
