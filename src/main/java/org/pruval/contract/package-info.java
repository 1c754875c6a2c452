/** What products share: their terms, expiries and schedules. */
package org.pruval.contract;
