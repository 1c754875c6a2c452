package org.pruval.testing;

import java.nio.charset.StandardCharsets;
import org.pruval.input.Binder;
import org.pruval.input.InputFile;
import org.pruval.modelrisk.ModelRiskSettings;

/** Settings as a user would write them. */
public final class Settings {
    private Settings() {}

    public static ModelRiskSettings modelRisk(String json) {
        return Binder.request(
                new InputFile("settings", json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)),
                ModelRiskSettings.class,
                Runs.VALIDATOR);
    }
}
