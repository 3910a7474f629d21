using EpiGen.Cli.Hosting;

namespace EpiGen.Cli.Loading;

/// <param name="Parameters">The file's values with <c>--set</c> applied. Use these, not the model's defaults.</param>
internal sealed record LoadedModel(OdeModel Model, double[] Parameters);

/// <summary>Turns a model file into the same generated code that a project gets, compiled and ready to run.</summary>
internal static class ModelLoader
{
    /// <param name="withThreshold">Whether the model needs its R0. Without it nothing is analysed.</param>
    /// <exception cref="CommandException">The model has a mistake, which has been printed.</exception>
    public static LoadedModel Load(ModelFile file, Terminal terminal, bool withThreshold) =>
        throw new CommandException($"{file.Bind(terminal.Error).Name} cannot be compiled yet ({withThreshold}).");
}
