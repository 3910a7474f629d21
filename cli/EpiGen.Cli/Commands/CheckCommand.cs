using System.CommandLine;
using EpiGen.Algebra;
using EpiGen.Claims;
using EpiGen.Cli.Checking;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Compiler;
using EpiGen.Report.Json;

namespace EpiGen.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly Option<bool> json,
        strict;
    private readonly Option<string[]> settings;

    public CheckCommand()
        : base(
            "check",
            "Finds a model's mistakes, derives R0, its indices and the equilibria, and decides the claims.",
            "epigen check Seir.epi",
            "epigen check Seir.epi --set beta=0.3 --json"
        )
    {
        file = WithModelFile();
        json = With(
            new Option<bool>("--json") { Description = "Prints everything as JSON, also when there are errors." }
        );
        strict = With(
            new Option<bool>("--strict") { Description = "Exits with 1 if a claim is refuted, or an erratum holds." }
        );
        settings = WithSettings();
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        CompileResult result = new ModelFile(call.GetRequiredValue(file))
        {
            Settings = call.GetValue(settings) ?? [],
        }.Audit();
        if (call.GetValue(json))
        {
            terminal.Out.Write(AnalysisJson.Print(result));
        }
        else
        {
            DiagnosticPrinter.Print(result.Diagnostics, result.Source, terminal.Error);
            if (result.Analysis is { } analysis)
                terminal.Out.Write(LargeStack.Run(() => Summary.Of(analysis)));
        }

        return result.HasErrors ? DiagnosticPrinter.ExitCodeOf(result.Diagnostics)
            : call.GetValue(strict) && result.Analysis!.Claims.Any(IsSurprise) ? ExitCode.Failure
            : ExitCode.Success;
    }

    private static bool IsSurprise(ClaimResult result) =>
        result.Claim.IsErratum ? result.Verdict is Verdict.Proved or Verdict.Agrees : result.Verdict == Verdict.Refuted;
}
