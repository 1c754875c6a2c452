package org.pruval.contract;

/** A record that may be written as a plain list, which is then its first component. */
public interface ListOrRule {}
