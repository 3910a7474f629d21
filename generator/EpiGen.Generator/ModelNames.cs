using System.Collections.Immutable;
using System.Globalization;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Generator;

/// <summary>The one thing that the models of a project share: their names must differ.</summary>
internal sealed class ModelNames
{
    private readonly Dictionary<string, GeneratedType> _byName = [];
    private readonly Dictionary<string, int> _usesOfHint = new(StringComparer.OrdinalIgnoreCase);

    private ModelNames() { }

    /// <summary>Keeps the first model of each name, and gives each later one an error in place of its type.</summary>
    public static ImmutableArray<CompiledModel> Settle(ImmutableArray<CompiledModel> models)
    {
        var names = new ModelNames();
        ImmutableArray<CompiledModel>.Builder settled = ImmutableArray.CreateBuilder<CompiledModel>();

        // A project may list one file twice.
        foreach (IGrouping<string, CompiledModel> listings in models.GroupBy(model => model.Path))
            settled.Add(names.Admit(listings.First()));
        return settled.ToImmutable();
    }

    private CompiledModel Admit(CompiledModel model)
    {
        if (model.Type is not { } type)
            return model;
        if (_byName.TryGetValue(type.Name, out GeneratedType? first))
            return new CompiledModel(model.Path, Type: null, new([.. model.Messages, Duplicate(type, first)]));
        _byName.Add(type.Name, type);

        // SEIR and Seir are two types, but Roslyn would take their files for one.
        _usesOfHint.TryGetValue(type.HintName, out int earlier);
        _usesOfHint[type.HintName] = earlier + 1;
        if (earlier == 0)
            return model;
        string number = (earlier + 1).ToString(CultureInfo.InvariantCulture);
        return model with { Type = type with { HintName = $"{type.Name}.{number}.g.cs" } };
    }

    private static Message Duplicate(GeneratedType type, GeneratedType first)
    {
        string text =
            $"This model and the one in {first.NamedAt.Path} would both be the type {type.Name}. "
            + "Give one of them another name on a 'model' line.";
        return new Message(Catalog.DuplicateModel.Code, text, type.NamedAt, new ValueList<Place>([first.NamedAt]));
    }
}
