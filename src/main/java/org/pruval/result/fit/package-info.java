/** Public records. Calibrations and estimations. */
package org.pruval.result.fit;
