/** pgcrypto's ciphers, messages and password hashes, put together from the JDK, Bouncy Castle and Commons Codec. */
@NullMarked
package io.bytea.internal.crypto;

import org.jspecify.annotations.NullMarked;
