package io.bytea.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Base64LinesTest {
    private static final String NOISE = "A=+/-_ \r\n!";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFastWayTakesEvenLinesAndAgreesOnWhateverElseItTakes(boolean url) {
        Random random = new Random(2);
        Base64Decoder general = url ? Base64Decoder.URL : Base64Decoder.STANDARD;
        for (int i = 0; i < 20_000; i++) {
            byte[] bytes = new byte[100 + random.nextInt(200)];
            random.nextBytes(bytes);
            Base64.Encoder encoder = !url
                    ? Base64.getEncoder()
                    : random.nextBoolean()
                            ? Base64.getUrlEncoder()
                            : Base64.getUrlEncoder().withoutPadding();
            StringBuilder text = new StringBuilder(encoder.encodeToString(bytes)
                    .replaceAll(".{76}", "$0" + List.of("", "\n", "\r\n").get(i % 3)));
            boolean good = i % 4 == 0;
            if (!good) {
                int at = text.length() - random.nextInt(random.nextBoolean() ? 5 : text.length());
                text.replace(
                        at,
                        at + random.nextInt(2),
                        random.nextInt(4) == 0 ? "" : "" + NOISE.charAt(random.nextInt(NOISE.length())));
            }
            byte[] fast = new Base64Lines(url ? Base64.getUrlDecoder() : Base64.getDecoder(), !url)
                    .decode(Text.of(text.toString()));
            if (good || fast != null) {
                assertThat(fast)
                        .as("%s", text)
                        .isNotNull()
                        .isEqualTo(general.decodeAnyLayout(Text.of(text.toString()), ErrorMode.GIVE_NULL));
            }
        }
    }

    @Test
    void itRestsAfterBadTextAndThenComesBack() {
        Base64Lines lines = new Base64Lines(Base64.getDecoder(), true);
        Text good = Text.of("A".repeat(400));
        assertThat(lines.decode(Text.of("!".repeat(400)))).isNull();
        assertThat(Stream.generate(() -> lines.decode(good)).limit(300).filter(Objects::isNull))
                .hasSize(256);
    }
}
