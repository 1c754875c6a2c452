/** Local and local-stochastic volatility: the surface, its European prices by Dupire's forward equation, and its paths. */
package org.pruval.model.local;
