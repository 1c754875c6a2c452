/** Market price uncertainty and close-out costs (Articles 9 and 10), and booked values held against firm quotes. */
package org.pruval.prudent.uncertainty;
