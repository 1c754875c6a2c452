/** The guard in front of the functions when they are served over HTTP. */
package org.pruval.http;
