/** The format that reads and writes files. */
@NullMarked
package io.bytea.flink.internal.source;

import org.jspecify.annotations.NullMarked;
