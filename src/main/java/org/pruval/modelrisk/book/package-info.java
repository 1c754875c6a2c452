/** Prices a book under a whole model set, nets it by exposure, and measures its model risk. */
package org.pruval.modelrisk.book;
