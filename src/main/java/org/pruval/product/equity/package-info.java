/** Products on a share or an index. One that depends on the path has a payoff beside it. */
package org.pruval.product.equity;
