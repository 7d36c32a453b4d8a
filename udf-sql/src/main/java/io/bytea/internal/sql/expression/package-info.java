/** Parses expressions, and rewrites their casts and operators for an engine. */
@NullMarked
package io.bytea.internal.sql.expression;

import org.jspecify.annotations.NullMarked;
