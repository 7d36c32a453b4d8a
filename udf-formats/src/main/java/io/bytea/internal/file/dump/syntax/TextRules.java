package io.bytea.internal.file.dump.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;

/**
 * How the text at some place of a dump is read.
 *
 * @param standardStrings the {@code standard_conforming_strings} setting
 * @param addedCarriageReturns whether each line feed that pg_dump wrote has been saved as CR LF
 */
public record TextRules(String charset, boolean standardStrings, boolean addedCarriageReturns) implements Serializable {
    public static final TextRules USUAL = new TextRules(UTF_8.name(), true, false);
}
