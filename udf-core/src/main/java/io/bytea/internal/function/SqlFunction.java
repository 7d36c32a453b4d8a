package io.bytea.internal.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a public static method a SQL function. Its Java types give the SQL types, and an enum is a choice of names. A
 * last parameter of type {@code ErrorMode} gives it a {@code try_} form. If it returns a {@code BigDecimal}, the result's
 * type is given by its constant arguments {@code precision} and {@code scale}. A {@code List<?>} has the type of the arrays that it is given.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SqlFunction {
    /** Such as {@code f(b [, order = big] [, count])} or {@code f(b, ...)}. What is left out without a default is null. */
    String signature();

    /** A sentence or two, for the reference, {@code DESCRIBE FUNCTION} and the typed APIs. */
    String means();

    /** The arguments of an example: the content of a text literal, or SQL where a number or floats are wanted. */
    String[] example() default {};

    /** The example's result, as the command prints it. Without one the function has no example. */
    String gives() default "";

    /** False if each call gives another result, so that an engine must run it for each row. */
    boolean deterministic() default true;

    /** Whether the bytes that the method returns are UTF-8 text. */
    boolean returnsText() default false;

    /** A database's name for the function, which is registered where the engine has no function of that name. */
    String alias() default "";

    /** Likewise for the {@code try_} form. */
    String tryAlias() default "";
}
