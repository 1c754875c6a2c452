/** Immutable files in a folder or a bucket, and the reuse of steps' results. */
package org.pruval.store;
