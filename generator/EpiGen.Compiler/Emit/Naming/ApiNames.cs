using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Compiler.Emit.Naming;

/// <summary>A property of a generated record: one scalar, or a whole array from its first element.</summary>
internal sealed record RecordMember(string Name, Variable First);

/// <summary>The public names of a model's generated type.</summary>
internal sealed class ApiNames
{
    private static readonly string[] OfObject =
    [
        "Equals",
        "Finalize",
        "GetHashCode",
        "GetType",
        "MemberwiseClone",
        "ReferenceEquals",
        "ToString",
    ];
    private static readonly string[] OfRecords = [.. OfObject, "Clone", "CopyTo", "PrintMembers", "ToArray"];
    private static readonly string[] OfArrays = [.. OfRecords, "Item", "Storage", "Sum", "With"];
    private static readonly string[] Namespaces = ["EpiGen", "Microsoft", "System"];

    private static readonly string[] OfRuntime =
    [
        "CompilerServices",
        "Data",
        "EnsembleReport",
        "Equilibria",
        "Fitting",
        "Generated",
        "SolverOptions",
        "Sweeps",
    ];

    /// <summary>Every generated type has these members, so a model of the same name gives way.</summary>
    private static readonly string[] Promised =
    [
        "Defaults",
        "Definitions",
        "DiseaseFree",
        "Initial",
        "Jacobian",
        "Latex",
        "Parameters",
        "R0",
        "Rhs",
        "Sensitivity",
        "Simulate",
        "State",
        "StateAt",
        "StatesAt",
    ];

    /// <summary>These give way to a model of the same name, such as that of the file Model.epi.</summary>
    private static readonly string[] Yielding =
    [
        "Bifurcation",
        "DefinitionsAt",
        "Endemic",
        "Fit",
        "Model",
        "Sensitivities",
        "Sweep",
    ];

    private readonly DiagnosticBag? _diagnostics;
    private readonly NameScope _scope;
    private readonly Dictionary<string, string> _yielding;
    private readonly Dictionary<Group, (string Type, string[] Members)> _groups = [];
    private readonly Dictionary<string, string> _arrayTypes = [];

    public ApiNames(Model model, string? rootNamespace, DiagnosticBag? diagnostics = null)
    {
        _diagnostics = diagnostics;
        Namespace = Identifiers.Namespace(rootNamespace);
        string wanted = Identifiers.Type(model.Name);
        Type = new NameScope([.. Promised, .. Namespaces, .. Namespace == "EpiGen" ? OfRuntime : []]).Claim(wanted);
        Explain($"The model '{model.Name}'", (wanted, Type), model.NameSpan);

        _scope = new NameScope([.. Promised, .. OfObject, "Storage", Type]);
        _yielding = Yielding.ToDictionary(name => name, _scope.Claim);
        foreach (string member in Yielding)
            Explain($"The generated member '{member}'", (member, this[member]), model.NameSpan);

        Parameters = MembersOf(model.Parameters, "Parameters", this["Sensitivities"]);
        States = MembersOf(model.States, "State");
        Definitions = MembersOf(model.Definitions, "Definitions");
        foreach (ModelArray array in model.Arrays)
            NameTypesOf(array);
    }

    /// <summary>Empty for the global namespace.</summary>
    public string Namespace { get; }

    public string Type { get; }

    public string QualifiedType => Namespace.Length == 0 ? Type : $"{Namespace}.{Type}";

    public ImmutableArray<RecordMember> Parameters { get; }

    public ImmutableArray<RecordMember> States { get; }

    public ImmutableArray<RecordMember> Definitions { get; }

    /// <summary>The name of a member that gives way to the model's own.</summary>
    public string this[string member] => _yielding[member];

    /// <summary>Says which names get a number in C#.</summary>
    public static void Report(Model model, DiagnosticBag diagnostics) => _ = new ApiNames(model, null, diagnostics);

    /// <summary>The enum of a group, and its members. A range has no enum, but its name is part of its arrays' names.</summary>
    public (string Type, string[] Members) Of(Group group) => _groups[group];

    /// <summary>The type that all arrays over the same groups share.</summary>
    public string Of(ModelArray array) => _arrayTypes[ShapeOf(array)];

    private string ShapeOf(ModelArray array) => string.Join(" ", array.Dimensions.Select(group => _groups[group].Type));

    private ImmutableArray<RecordMember> MembersOf(IEnumerable<Variable> variables, params string[] types)
    {
        List<Variable> firsts =
        [
            .. variables.Where(variable => variable.Array is null || variable.Array.Elements[0] == variable),
        ];
        var names = new NameScope([.. OfRecords, .. types]).ClaimMembers(
            firsts.ConvertAll(variable => variable.Name.Key is "" ? "_" : variable.Name.Key)
        );
        for (int i = 0; i < names.Length; i++)
            Explain($"'{firsts[i].Name}'", names[i], firsts[i].Span);
        return [.. firsts.Select((variable, i) => new RecordMember(names[i].Given, variable))];
    }

    private void NameTypesOf(ModelArray array)
    {
        foreach (Group group in array.Dimensions.Where(group => !_groups.ContainsKey(group)))
        {
            string type = _scope.Claim(Identifiers.Member(group.Indices[0].Key));
            string[] keys =
            [
                .. Enumerable.Range(0, group.First is null ? group.Members.Length : 0).Select(group.KeyAt),
            ];
            string list = _arrayTypes[type] = _scope.Claim("By" + type);
            var members = new NameScope([.. OfArrays, list]).ClaimMembers(keys);
            for (int i = 0; i < members.Length; i++)
                Explain($"The member '{group.Members[i]}'", members[i], array.Elements[0].Span);
            _groups[group] = (type, [.. members.Select(member => member.Given)]);
        }

        if (ShapeOf(array) is var shape && !_arrayTypes.ContainsKey(shape))
            _arrayTypes[shape] = _scope.Claim("By" + shape.Replace(" ", "And"));
    }

    private void Explain(string subject, (string Wanted, string Given) name, TextSpan span)
    {
        if (name.Wanted != name.Given)
            _diagnostics?.Report(
                Catalog.NumberedInCSharp,
                span,
                $"{subject} is {name.Given} in C#, because the name {name.Wanted} is taken."
            );
    }
}
