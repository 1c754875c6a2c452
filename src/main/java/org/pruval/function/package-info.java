/** The Funqy functions. Each loads what its step needs, calls it, and stores the result. */
package org.pruval.function;
