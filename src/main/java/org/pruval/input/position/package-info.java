/** Tables of positions and of exotic quotes. */
package org.pruval.input.position;
