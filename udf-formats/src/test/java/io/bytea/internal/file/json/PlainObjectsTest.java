package io.bytea.internal.file.json;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever the byte-level reader takes, Jackson reads as the same members. */
class PlainObjectsTest {
    private static final List<String> NAMES = List.of("a", "b", "\u00e9", "long name");
    private static final String NOISE = "\"\\{}[],: \t\n\0019.0-+eEtnu/d";
    private static final List<String> PIECES = List.of(
            "a",
            "some longer text",
            "\\\\",
            "\\\\x00ff",
            "\\\"",
            "\\/",
            "\\b\\f\\n\\r\\t",
            "\\u0000",
            "\\u007f\\u0080",
            "\\u07FF\\u0800",
            "\\uffff",
            "\\ud83d\\ude00",
            "\u20ac",
            "\177");
    private static final List<String> SCALARS =
            List.of("0", "-0", "12", "-1.50", "1e5", "0.1E-10", "2e+3", "true", "false", "null");

    private final Random random = new Random(7);

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String blank() {
        return pick(List.of("", "", "", " ", "\t\r\n"));
    }

    private String value(boolean mayNest) {
        return switch (random.nextInt(mayNest ? 6 : 4)) {
            case 0, 1 -> pick(SCALARS);
            case 2, 3 ->
                Stream.generate(() -> pick(PIECES)).limit(random.nextInt(4)).collect(joining("", "\"", "\""));
            case 4 ->
                Stream.generate(() -> value(true)).limit(random.nextInt(3)).collect(joining(",", "[", "]"));
            default ->
                Stream.generate(() -> "\"k\":" + value(true))
                        .limit(random.nextInt(3))
                        .collect(joining(",", "{", "}"));
        };
    }

    private String object() {
        List<String> keys = new ArrayList<>(List.of("a", "A", "\\u0062", "\u00c9", "long name", "LONG name", "other"));
        Collections.shuffle(keys, random);
        return keys.stream()
                .limit(1 + random.nextInt(5))
                .map(key -> blank() + '"' + key + '"' + blank() + ':' + blank() + value(true) + blank())
                .collect(joining(",", blank() + "{", "}" + blank()));
    }

    private String mutate(String text) {
        int at = random.nextInt(text.length());
        String put = random.nextInt(3) == 0 ? "" : "" + NOISE.charAt(random.nextInt(NOISE.length()));
        return text.substring(0, at)
                + put
                + text.substring(random.nextInt(20) == 0 ? text.length() : at + random.nextInt(2));
    }

    private static List<String> contents(Members members) {
        List<String> contents = new ArrayList<>();
        for (int i = 0; i < NAMES.size(); i++) {
            try {
                Text text = members.text(i);
                contents.add(
                        text == null
                                ? null
                                : members.isNested(i) + HexFormat.of().formatHex(text.copy()));
            } catch (ByteaException error) {
                contents.add(error.getMessage());
            }
        }
        return contents;
    }

    @Test
    void theFastWayTakesGoodObjectsAndAgreesOnWhateverElseItTakes() throws Exception {

        Members fast = new Members(NAMES);
        Members general = new Members(NAMES);
        PlainObjects plain = new PlainObjects(fast);
        for (int i = 0; i < 100_000; i++) {
            boolean good = i % 4 == 0;
            String text = good ? object() : mutate(object());
            if (plain.read(Text.of(text))) {
                GeneralObjects.read(Text.of(text), general);
                assertThat(contents(fast)).as(text).isEqualTo(contents(general));
            } else {
                assertThat(good).as("%s is left to the slow way", text).isFalse();
            }
        }
    }
}
