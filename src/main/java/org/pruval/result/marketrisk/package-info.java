/** Public records. The market risk section. */
package org.pruval.result.marketrisk;
