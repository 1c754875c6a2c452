package org.pruval.cli;

import io.quarkus.picocli.runtime.annotations.TopCommand;
import org.pruval.run.ThisBuild;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

@TopCommand
@Command(
        name = "pruval",
        description = "Model risk and additional valuation adjustments (AVAs) for prudent valuation.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = PruvalCommand.Version.class,
        subcommands = {
            InitCommand.class,
            RunCommand.class,
            CheckCommand.class,
            StudyCommand.class,
            ExplainCommand.class,
            VerifyCommand.class,
            InvokeCommand.class,
            ServeCommand.class,
            SubmitCommand.class,
            StatusCommand.class,
            FetchCommand.class,
            StopCommand.class,
            SealCommand.class,
            ReleaseCommand.class,
            WithdrawCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  pruval init my-run",
            "  pruval check my-run",
            "  pruval run my-run --store runs",
            "  pruval verify runs/RUN_ID --recompute",
            "  pruval invoke value examples/value.json"
        },
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:complete",
            "1:any other failure",
            "2:bad input or usage; nothing was valued",
            "3:incomplete: some position is not valued, or not assessed"
        })
public class PruvalCommand {

    public static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "pruval " + ThisBuild.BUILD.version() + " (sources "
                        + ThisBuild.BUILD.sources().substring(0, 12) + ")"
            };
        }
    }
}
