/** Converts Flink's types and settings, and holds the classes that savepoints name. */
@NullMarked
package io.bytea.flink.internal;

import org.jspecify.annotations.NullMarked;
