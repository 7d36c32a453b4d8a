package io.bytea.internal.registry;

import io.bytea.internal.type.SqlType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the planner knows of an argument.
 *
 * @param constant its value, if it is a literal of bytes, text or an integer, and not NULL
 */
public record Argument(SqlType type, @Nullable Object constant) implements Serializable {}
