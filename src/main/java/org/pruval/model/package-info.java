/** What every model offers: a simulator, and European prices at an expiry. */
package org.pruval.model;
