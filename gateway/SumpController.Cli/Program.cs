using System.CommandLine;
using SumpController.Cli.Commands.Analyze;
using SumpController.Cli.Commands.Engineering;
using SumpController.Cli.Commands.Simulate;
using SumpController.Cli.Terminal;

var sumpctl = new RootCommand("Measures how often the pumps of a pressure sewer run, and checks the main against its design limits.")
{
    LimitsCommand.Create(),
    FlowsCommand.Create(),
    HydraulicsCommand.Create(),
    RedesignCommand.Create(),
    AnalyzeCommand.Create(),
    SimulateCommand.Create(),
};
return await CommandRunner.RunAsync(sumpctl, args);
