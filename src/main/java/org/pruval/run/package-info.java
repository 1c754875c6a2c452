/** A stored run: its files, its plan of steps, its manifest, and the registry of asset classes. */
package org.pruval.run;
