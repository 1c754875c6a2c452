/** Reads option chains in the vendors' layouts, contributors' quotes and discount curves. */
package org.pruval.input.chain;
