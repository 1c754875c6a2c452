/** Products on interest rates. */
package org.pruval.product.rates;
