/** The default token verifier: signed JWTs, checked against the issuer's JWKS. */
@NullMarked
package org.mcxloc.token.jwt.internal;

import org.jspecify.annotations.NullMarked;
