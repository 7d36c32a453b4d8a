/** Every reach into Spark's internals. Each is probed when the extension is installed. */
@NullMarked
package io.bytea.spark.internal.hooks;

import org.jspecify.annotations.NullMarked;
