/** Reads option chains in the vendors' layouts, contributors' quotes, dividends and discount curves. */
package org.pruval.input.chain;
