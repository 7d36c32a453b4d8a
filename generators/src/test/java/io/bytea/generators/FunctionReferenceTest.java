package io.bytea.generators;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FunctionReferenceTest {
    @Test
    void thePageIsNotStale() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("bytea.root"), "docs/functions.md"));
        assertThat(page)
                .as("docs/architecture.md says how to rewrite the page")
                .isEqualTo(FunctionReference.refresh(page));
    }
}
