/** The step that collects the stored prices, has {@code prudent} assess them, and writes the result. */
package org.pruval.run.ava;
