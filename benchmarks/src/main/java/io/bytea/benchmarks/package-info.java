/** Speed and memory, as ratios from one run. */
@NullMarked
package io.bytea.benchmarks;

import org.jspecify.annotations.NullMarked;
