using EpiGen.Benchmarks.Harness;

namespace EpiGen.Benchmarks.Sections;

/// <summary>Large models, built by <c>dotnet build</c> and then run.</summary>
internal static class ScaleSection
{
    public static void Run(ResultTable table, Scratch scratch)
    {
        LongChain(table, scratch);
        Patches(table, scratch);
    }

    private static void LongChain(ResultTable table, Scratch scratch)
    {
        var chain = new UserProject(scratch, "Chain", ScaleModels.Chain(2000), "RunChain");
        table.AtMost("A chain of 2,000 states: `dotnet build` with its report", 60, chain.BuildSeconds, " s");
        table.AtMost("The same: memory of the largest process", 1000, chain.BuildMegabytes, " MB");
        double growth = new FileInfo(chain.Assembly).Length / (double)BuildSection.Build(ScaleModels.Chain(200));
        table.AtMost("The same: size of the assembly against a chain of 200", 11, growth, "×");

        // The JIT's summary marks a method that was too large to optimise with MinOpts.
        var run = chain.Program;
        string summary = scratch.PathOf("jit.txt");
        run.Variables["DOTNET_JitStdOutFile"] = summary;
        run.Variables["DOTNET_JitDisasmSummary"] = "1";
        run.Variables["DOTNET_TieredCompilation"] = "0";
        run.Run();
        string[] methods =
        [
            .. File.ReadLines(summary).Where(line => line.Contains("Models.Chain", StringComparison.Ordinal)),
        ];
        int unoptimised = methods.Count(line => line.Contains("MinOpts", StringComparison.Ordinal));
        table.Add(
            "The same: methods of a run that the JIT leaves unoptimised",
            "none",
            $"{unoptimised} of {methods.Length}",
            methods.Length > 0 && unoptimised == 0
        );
    }

    private static void Patches(ResultTable table, Scratch scratch)
    {
        var patches = new UserProject(scratch, "Patches", ScaleModels.Ages(patches: 10), "TimePatches");
        double[] nanoseconds = Array.ConvertAll(patches.Program.Run().Output.Split(' '), double.Parse);
        table.AtMost("16 ages in 10 patches: `dotnet build` with its report", 30, patches.BuildSeconds, " s");
        table.AtMost(
            "The same: `Rhs` against hand-written loops",
            1.5,
            nanoseconds[0] / nanoseconds[1],
            "×",
            $" ({nanoseconds[0]:F0} and {nanoseconds[1]:F0} ns)"
        );
    }
}
