/** From assessments to AVAs: reserves, aggregation, and the movement since the previous run. */
package org.pruval.prudent.ledger;
