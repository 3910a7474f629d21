using System.ComponentModel;
using EpiGen.Benchmarks.Harness;
using EpiGen.Benchmarks.Sections;

(string Name, string Title, Action<ResultTable, Scratch> Run)[] sections =
[
    ("solvers", "Solvers", SolverSection.Run),
    ("analyses", "Fits and sweeps", AnalysisSection.Run),
    ("build", "The generator and the tool", BuildSection.Run),
    ("scale", "Large models", ScaleSection.Run),
];

string[] names = [.. sections.Select(section => section.Name)];
if (args.Except(names).Any())
{
    Console.Error.WriteLine($"Name any of the sections {string.Join(", ", names)}, or none for all.");
    return 2;
}

Console.WriteLine(Machine.Describe());
using var scratch = new Scratch();
bool failed = false;
foreach (var (name, title, run) in sections.Where(section => args.Length == 0 || args.Contains(section.Name)))
{
    Console.WriteLine($"\n### {title}\n");
    try
    {
        run(new ResultTable(Console.Out), scratch);
    }
    catch (Exception exception) when (exception is InvalidOperationException or Win32Exception)
    {
        Console.Error.WriteLine($"The section '{name}' could not finish. {exception.Message}");
        failed = true;
    }
}

return failed ? 1 : 0;
