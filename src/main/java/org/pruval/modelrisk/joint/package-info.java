/** One model set for several underlyings: the notes that it prices, and the exposures that it nets. */
package org.pruval.modelrisk.joint;
