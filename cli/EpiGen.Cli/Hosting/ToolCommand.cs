using System.CommandLine;

namespace EpiGen.Cli.Hosting;

/// <summary>A command of <c>epigen</c>. Its <c>--help</c> ends with its examples.</summary>
internal abstract class ToolCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;

    public abstract ExitCode Run(ParseResult call, Terminal terminal);

    /// <summary>Adds an option to the command and returns it.</summary>
    protected Option<T> With<T>(Option<T> option)
    {
        Add(option);
        return option;
    }

    protected Argument<string> WithArgument(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        Add(argument);
        return argument;
    }

    protected Argument<string> WithModelFile() => WithArgument("FILE", "The model, an .epi file.");

    protected Option<string[]> WithSettings()
    {
        const string Help =
            "Replaces a parameter or an initial value, as in β=0.3, beta=0.3 or 'I(0)=5'. May be repeated.";
        return With(Declare.Repeated("--set", "NAME=VALUE", Help));
    }
}
