package org.pruval.kernel;

/**
 * One date of an exercise rule. With w the path's deviation, held below {@code widest}, the boundary's log level is edge + w (linear + w square).
 *
 * @param sharpness of the ramp from holding to exercise, in the log level: negative for a put
 * @param fixed and {@code ofLevel}: exercise gains the first, plus the second times the level
 */
public record ExerciseStep(
        float edge, float linear, float square, float widest, float sharpness, float fixed, float ofLevel) {}
