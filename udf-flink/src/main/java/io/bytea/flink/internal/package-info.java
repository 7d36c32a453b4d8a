/** Internal. Binds the function registry, the translator and the readers to Flink. */
@NullMarked
package io.bytea.flink.internal;

import org.jspecify.annotations.NullMarked;
