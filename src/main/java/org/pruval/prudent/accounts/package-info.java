/** Positions as the accounts hold them: balances, exact matches, and whether each is assessed once. */
package org.pruval.prudent.accounts;
