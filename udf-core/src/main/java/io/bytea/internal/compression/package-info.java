/** Compressed data, in files and in single values. */
@NullMarked
package io.bytea.internal.compression;

import org.jspecify.annotations.NullMarked;
