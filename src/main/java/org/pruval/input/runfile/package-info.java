/** The run file, the files that it names, and the results of earlier runs. */
package org.pruval.input.runfile;
