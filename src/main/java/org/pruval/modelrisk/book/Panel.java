package org.pruval.modelrisk.book;

/** The groups of models that are simulated, each on paths of its own number. */
public enum Panel {
    /** They get many paths, and set the level of the members around them. */
    ANCHORS,
    /** Best fits that carry no weight, priced for the record. */
    BYSTANDERS,
    /** They give the response surfaces. */
    DESIGNS
}
