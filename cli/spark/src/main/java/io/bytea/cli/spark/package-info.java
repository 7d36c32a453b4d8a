/** The command on Spark. */
@NullMarked
package io.bytea.cli.spark;

import org.jspecify.annotations.NullMarked;
