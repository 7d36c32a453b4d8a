package io.bytea.internal.file.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the byte-level readers take, the general parser reads as the same value. */
class PlainValuesTest {
    private static final String NOISE = "0123456789+-.:eE TtZz/xd\u00e9";
    private static final List<String> ZONES = List.of("UTC", "+05:30", "Europe/Berlin", "Australia/Lord_Howe");

    static Stream<Arguments> commonSpellings() {
        return Stream.of(
                spelling(SqlType.BOOLEAN, random -> pick(random, "t", "f", "true", "false", "0", "1")),
                spelling(SqlType.TINYINT, random -> "" + (byte) random.nextInt()),
                spelling(SqlType.SMALLINT, random -> "" + (short) random.nextInt()),
                spelling(SqlType.INT, random -> "" + (random.nextInt() >> random.nextInt(32))),
                spelling(SqlType.BIGINT, random -> "" + (random.nextLong() >> random.nextInt(64))),
                spelling(SqlType.decimal(10, 2), random -> decimal(random, 8, 2)),
                spelling(SqlType.decimal(18, 0), random -> decimal(random, 18, 0)),
                spelling(SqlType.decimal(4, 4), random -> decimal(random, 0, 4)),
                spelling(SqlType.decimal(18, 9), random -> decimal(random, 9, 9)),
                spelling(SqlType.decimal(38, 30), random -> decimal(random, 8, 10)),
                spelling(SqlType.decimal(38, 2), random -> decimal(random, 16, 2)),
                spelling(
                        SqlType.FLOAT,
                        random -> "" + (float) Math.scalb(random.nextGaussian(), random.nextInt(-150, 120))),
                spelling(SqlType.DOUBLE, random -> "" + Math.scalb(random.nextGaussian(), random.nextInt(-1070, 1010))),
                spelling(SqlType.DOUBLE, random -> decimal(random, 6, 3)),
                spelling(
                        SqlType.of(Kind.DATE),
                        random -> LocalDate.ofEpochDay(random.nextInt(-719_000, 2_900_000))
                                .toString()),
                spelling(SqlType.of(Kind.TIMESTAMP), PlainValuesTest::timestamp),
                spelling(
                        SqlType.of(Kind.TIMESTAMP_LTZ),
                        random -> timestamp(random) + pick(random, "", "", "Z", "+00", "-08", "+05:45", "-17:59")));
    }

    private static Arguments spelling(SqlType type, Function<Random, String> text) {
        return Arguments.of(type, text);
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String decimal(Random random, int wholeDigits, int mostPlaces) {
        int places = random.nextInt(mostPlaces + 1);
        long bound = PlainNumbers.powerOfTen(random.nextInt(wholeDigits + 1) + places);
        return BigDecimal.valueOf(random.nextLong(1 - bound, bound), places).toPlainString();
    }

    /** Half fall on days when the zones' clocks change. */
    private static String timestamp(Random random) {
        String day = random.nextBoolean()
                ? pick(random, "2024-03-31", "2024-10-27", "2024-04-07", "2024-10-06")
                : LocalDate.ofEpochDay(random.nextInt(-100_000, 100_000)).toString();
        return "%s%s%02d:%02d:%02d%s"
                .formatted(
                        day,
                        pick(random, " ", "T"),
                        random.nextInt(24),
                        random.nextInt(60),
                        random.nextInt(60),
                        pick(random, "", ".5", ".012", ".999999", ".123456789"));
    }

    private static String mutate(Random random, String text) {
        StringBuilder changed = new StringBuilder(text);
        for (int i = random.nextInt(3); i >= 0; i--) {
            int at = random.nextInt(changed.length() + 1);
            String put = random.nextInt(4) == 0 ? "" : "" + NOISE.charAt(random.nextInt(NOISE.length()));
            changed.replace(at, Math.min(changed.length(), at + random.nextInt(2)), put);
        }
        return changed.toString();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commonSpellings")
    void theFastWayTakesThemAndAgreesOnWhateverElseItTakes(SqlType type, Function<Random, String> spelling) {
        Random random = new Random(11);
        for (String zone : ZONES) {
            LoadPlan plan = LoadPlan.of(Map.of(), List.of(), new int[0], List.of(), ZoneId.of(zone));
            TextValues values = new TextValues(plan, UTF_8);
            GeneralValues general = new GeneralValues(new TextTimes(null, plan.zone()));
            ColumnBuilder column = ColumnBuilder.of(type, 1);
            for (int i = 0; i < 8000; i++) {
                boolean common = i % 4 == 0;
                String text = common ? spelling.apply(random) : mutate(random, spelling.apply(random));
                // With no room on one side, and digits on the other.
                byte[] array = (i % 8 < 4 ? "11" + text : text + "11").getBytes(UTF_8);
                Text field = i % 8 < 4 ? new Text(array, 2, array.length) : new Text(array, 0, array.length - 2);
                if (values.readPlain(field, column, 0)) {
                    assertThat(column.getBoxed(0)).as(text).isEqualTo(general.parse(type, field));
                } else {
                    assertThat(common).as("%s is left to the slow way", text).isFalse();
                }
            }
        }
    }
}
