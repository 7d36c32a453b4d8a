/** Runs the databases' own statements on Flink. */
@NullMarked
package io.bytea.flink.internal.statement;

import org.jspecify.annotations.NullMarked;
