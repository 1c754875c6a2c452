/**
 * The rules of prudent valuation, Delegated Regulation (EU) 2016/101: its dated rates, its categories of AVA and the
 * assessment of one exposure.
 */
package org.pruval.prudent;
