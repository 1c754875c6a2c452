/** The joint simulation of several underlyings, and the notes that are paid on it. */
package org.pruval.notes;
