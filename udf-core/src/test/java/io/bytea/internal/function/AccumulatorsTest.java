package io.bytea.internal.function;

import static io.bytea.internal.function.Calls.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.codec.Text;
import io.bytea.internal.registry.FunctionRegistry;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AccumulatorsTest {
    private static Accumulator restored(String name, String hex) {
        Accumulator state =
                FunctionRegistry.aggregate(name).orElseThrow().start().get();
        state.merge(HexFormat.of().parseHex(hex));
        assertThat(state.store()).asHexString().isEqualToIgnoringCase(hex);
        return state;
    }

    /** Spark's streaming checkpoints hold these bytes. */
    @Test
    void versionOneOfEachStoredFormOpens() {
        assertThat(restored("bytea_min", "00").result()).isNull();
        assertThat(restored("bytea_min", "01ff").result()).isEqualTo(new byte[] {-1});

        Accumulator joined =
                restored("bytea_string_agg", "01" + "00000009018000000000000002" + "0000000162" + "000000012c");
        joined.add(new Object[] {new byte[] {'c'}, new byte[] {';'}, 3});
        joined.add(new Object[] {new byte[] {'a'}, null, 1});
        assertThat((byte[]) joined.result()).asString().isEqualTo("a,b;c");

        Accumulator histogram =
                restored("bytea_histogram", "%016x%016x%016x".formatted(1, 2, 7) + "00".repeat(255 * 8));
        assertThat((long[]) histogram.result()).hasSize(256).startsWith(7, 0);
    }

    @Test
    void aLaterVersionIsRefused() {
        FunctionRegistry.AGGREGATES.forEach(aggregate -> assertThatThrownBy(
                        () -> restored(aggregate.name(), "02".repeat(16)))
                .hasMessageContainingAll(aggregate.name(), "this release reads version 1"));
    }

    @Test
    void inPlainJavaARowIsAList() {
        assertThat(call("bytea_string_agg", List.of("b", ",", 2), Arrays.asList(null, ",", 0), List.of("a", ",", 1)))
                .isEqualTo("612c62");
        assertThat(call("bytea_histogram", "\\x0001", "\\x01")).startsWith("[1, 2, 0,");
        assertThat(call("bytea_histogram")).isEqualTo("null");
    }

    @Test
    void keysSortAsTheirValuesAndNoneStartsAnother() {
        List<List<?>> ascending = List.of(
                List.of(Long.MIN_VALUE, -1, (byte) 0, (short) 256, Long.MAX_VALUE),
                List.of(
                        Double.NEGATIVE_INFINITY,
                        -1.5,
                        -Double.MIN_VALUE,
                        0.0,
                        0.5f,
                        Double.POSITIVE_INFINITY,
                        Double.NaN),
                Stream.of("-1e37", "-256", "-1.5", "-1e-38", "0", "1e-38", "1.25", "1.3", "1e37")
                        .map(BigDecimal::new)
                        .toList(),
                Stream.of("", "\0", "\0\0", "\0a", "a", "a\0", "aa", "é")
                        .map(Text::of)
                        .toList(),
                List.of(false, true));
        for (List<?> values : ascending) {
            for (int i = 1; i < values.size(); i++) {
                for (SortKeys.Direction direction : SortKeys.Direction.values()) {
                    byte[] before = SortKeys.of(values.get(i - 1), direction);
                    byte[] after = SortKeys.of(values.get(i), direction);
                    assertThat(Ordering.compare(before, after))
                            .isEqualTo(direction.name().startsWith("ASC") ? -1 : 1);
                    assertThat(Arrays.mismatch(before, after)).isLessThan(Math.min(before.length, after.length));
                }
            }
        }
        assertThat(call("bytea_sort_key", -0.0)).isEqualTo(call("bytea_sort_key", 0.0));
    }

    /** Spark's streaming checkpoints hold this form. */
    @Test
    void collectedRowsOfVersion1Open() {
        CollectedRows rows = new CollectedRows(CollectedRows.Result.ARRAY);
        rows.merge(HexFormat.of()
                .parseHex("01" + "0000000d" + "0100" + "00000000" + "00000000" + "690102" + "0000000a" + "0100"
                        + "00000000" + "00000000"));
        assertThat(rows.result()).isEqualTo(Arrays.asList((short) 258, null));
        assertThatThrownBy(() -> rows.merge(new byte[] {2})).hasMessageContaining("version 2");
    }
}
