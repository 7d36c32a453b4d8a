/** A dump as one of Flink's catalogs. It uses public APIs only. */
@NullMarked
package io.bytea.flink.internal.catalog;

import org.jspecify.annotations.NullMarked;
