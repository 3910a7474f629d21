using System.Reflection;
using System.Runtime.Loader;
using EpiGen.Cli.Hosting;

namespace EpiGen.Cli.Loading;

/// <param name="Parameters">The file's values with <c>--set</c> applied. Use these, not the model's defaults.</param>
internal sealed record LoadedModel(OdeModel Model, double[] Parameters);

/// <summary>Turns a model file into the same generated code that a project gets, compiled and ready to run.</summary>
internal static class ModelLoader
{
    /// <param name="withThreshold">Whether the model needs its R0. Without it nothing is analysed.</param>
    /// <exception cref="CommandException">The model has a mistake, which has been printed.</exception>
    public static LoadedModel Load(ModelFile file, Terminal terminal, bool withThreshold)
    {
        var cache = new ContentCache(CacheFolder.Open("models"));
        string key = KeyOf(file, withThreshold);

        PreparedModel? prepared = cache.Read(key) is { } entry ? PreparedModel.FromBytes(entry) : null;
        byte[]? image = prepared is null ? null : cache.Read(prepared.ImageKey);
        if (prepared is null || image is null)
        {
            (prepared, image) = ModelPreparer.Prepare(file, withThreshold, cache, terminal.Error);
            cache.Write(key, prepared.ToBytes());
        }

        terminal.Error.Write(prepared.Messages);
        Assembly assembly = new AssemblyLoadContext(key).LoadFromStream(new MemoryStream(image));
        Type type = assembly.GetType(prepared.TypeName, throwOnError: true)!;
        var model = (OdeModel)type.GetProperty(prepared.ModelProperty)!.GetValue(null)!;
        return new LoadedModel(model, prepared.Parameters);
    }

    private static string KeyOf(ModelFile file, bool withThreshold)
    {
        List<string> parts = [$"threshold {withThreshold}", file.Path, Convert.ToBase64String(file.Content)];
        foreach (string setting in file.Settings)
            parts.Add($"set {setting}");
        foreach ((string name, string expression) in file.ExtraDefinitions)
            parts.AddRange($"define {name}", expression);
        foreach (string state in file.InitialsAsParameters)
            parts.Add($"initial {state}");
        return ContentCache.KeyOf(parts);
    }
}
