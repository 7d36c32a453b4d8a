/** What Flink's batch sorter is given in place of its generated code, where a key is binary. */
@NullMarked
package io.bytea.flink.internal.sort;

import org.jspecify.annotations.NullMarked;
