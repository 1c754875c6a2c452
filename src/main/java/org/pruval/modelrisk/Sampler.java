package org.pruval.modelrisk;

/** How the models of a class are drawn around its fits. */
public enum Sampler {
    BOX
}
