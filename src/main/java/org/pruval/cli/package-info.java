/** The commands. */
package org.pruval.cli;
