using System.Text;

namespace EpiGen.Report.Build;

/// <summary>The report step, which <c>EpiGen.targets</c> runs after a project has compiled.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        using var log = new StreamWriter(
            Console.OpenStandardOutput(),
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)
        );
        if (arguments is [var request])
            return BuildStep.Run(new BuildRequest(request), log) ? 0 : 1;
        log.WriteLine("This program is part of a build. To write a report yourself, run 'epigen report'.");
        return 2;
    }
}
