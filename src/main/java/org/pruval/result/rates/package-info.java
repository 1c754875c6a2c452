/** Public records. The rate model and the notes. */
package org.pruval.result.rates;
