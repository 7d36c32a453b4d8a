package io.bytea.internal.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Lets a parameter of a {@link SqlFunction} take more SQL types than its Java type stands for. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Accepts {
    Also value();

    /** What is taken too, and converted. */
    enum Also {
        /** For bytes: any text or an integer, as {@code ::BYTEA} reads them. */
        CASTABLE,
        /** For bytes: the text of an IP address. */
        ADDRESS,
        /** For bytes: the text of a UUID. */
        UUID,
        /** For text: an integer or a decimal, as its digits. */
        DIGITS,
        /** For bytes: the digits of a 256-bit number, an integer or a whole decimal. */
        UINT256,
        /** For an object: text, which stays a {@code Text}, or bytes. */
        DATA,
        /** For a list: an array of text, or its text. */
        TEXTS,
        /** For a list: an array of any values that have an order, or NULL. */
        ELEMENTS
    }
}
