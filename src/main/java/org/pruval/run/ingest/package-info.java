/** The first step: it reads and checks a run's inputs, foresees its problems, and stores what it read. */
package org.pruval.run.ingest;
