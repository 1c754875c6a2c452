/** Problems, names, text and parallel loops: what every other package needs. */
package org.pruval.base;
