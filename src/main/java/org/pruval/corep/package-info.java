/** The templates C 32.01 to C 32.04 and EU PV1, their checks, and the xBRL package. */
package org.pruval.corep;
