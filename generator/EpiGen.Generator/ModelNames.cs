using System.Collections.Immutable;
using System.Globalization;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Generator;

/// <summary>The one thing that the models of a project share: their names must differ.</summary>
internal static class ModelNames
{
    /// <summary>Keeps the first model of each name, and gives each later one an error in place of its type.</summary>
    public static ImmutableArray<CompiledModel> Settle(ImmutableArray<CompiledModel> models)
    {
        HashSet<string> paths = [];
        Dictionary<string, GeneratedType> byName = [];
        Dictionary<string, int> hints = new(StringComparer.OrdinalIgnoreCase);
        return [.. models.Where(model => paths.Add(model.Path)).Select(Settle)];

        CompiledModel Settle(CompiledModel model)
        {
            if (model.Type is not { } type)
                return model;
            if (byName.TryGetValue(type.Name, out GeneratedType? first))
            {
                string text =
                    $"This model and the one in {first.NamedAt.Path} would both be the type {type.Name}. Give one of them another name on a 'model' line.";
                return new(
                    model.Path,
                    null,
                    new([
                        .. model.Messages,
                        new Message(Catalog.DuplicateModel.Code, text, type.NamedAt, new([first.NamedAt])),
                    ])
                );
            }

            // SEIR and Seir are two types, but Roslyn would take their files for one.
            byName.Add(type.Name, type);
            int count = hints[type.HintName] = hints.TryGetValue(type.HintName, out int earlier) ? earlier + 1 : 1;
            return count == 1
                ? model
                : model with
                {
                    Type = type with { HintName = $"{type.Name}.{count.ToString(CultureInfo.InvariantCulture)}.g.cs" },
                };
        }
    }
}
