/** The command on Flink. */
@NullMarked
package io.bytea.cli.flink;

import org.jspecify.annotations.NullMarked;
