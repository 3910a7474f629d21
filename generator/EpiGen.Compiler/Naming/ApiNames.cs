using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Compiler.Naming;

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
        string[] besideType = Namespace == "EpiGen" ? OfRuntime : [];
        Type = new NameScope([.. Promised, .. Namespaces, .. besideType]).Claim(wanted);
        Explain($"The model '{model.Name}'", new ClaimedName(wanted, Type), model.NameSpan);

        _scope = new NameScope([.. Promised, .. OfObject, "Storage", Type]);
        _yielding = Yielding.ToDictionary(name => name, _scope.Claim);
        foreach (string member in Yielding)
            Explain($"The generated member '{member}'", new ClaimedName(member, this[member]), model.NameSpan);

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

    /// <summary>
    /// The enum of a group, and its members. A range has no enum, but its name is part of its arrays' names.
    /// </summary>
    public (string Type, string[] Members) Of(Group group) => _groups[group];

    /// <summary>The type that all arrays over the same groups share.</summary>
    public string Of(ModelArray array) => _arrayTypes[ShapeOf(array)];

    private string ShapeOf(ModelArray array) => string.Join(" ", array.Dimensions.Select(group => _groups[group].Type));

    private static bool StartsMember(Variable variable) =>
        variable.Array is null || variable.Array.Elements[0] == variable;

    /// <param name="types">The records that have these members. A member cannot share its record's name.</param>
    private ImmutableArray<RecordMember> MembersOf(IEnumerable<Variable> variables, params string[] types)
    {
        List<Variable> firsts = [.. variables.Where(StartsMember)];
        List<string> keys = firsts.ConvertAll(variable => variable.Name.Key is "" ? "_" : variable.Name.Key);
        ClaimedName[] names = new NameScope([.. OfRecords, .. types]).ClaimMembers(keys);
        for (int i = 0; i < names.Length; i++)
            Explain($"'{firsts[i].Name}'", names[i], firsts[i].Span);
        return [.. firsts.Select((variable, i) => new RecordMember(names[i].Given, variable))];
    }

    private void NameTypesOf(ModelArray array)
    {
        foreach (Group group in array.Dimensions)
        {
            if (!_groups.ContainsKey(group))
                NameGroup(group, array.Elements[0].Span);
        }

        string shape = ShapeOf(array);
        if (!_arrayTypes.ContainsKey(shape))
            _arrayTypes[shape] = _scope.Claim("By" + shape.Replace(" ", "And"));
    }

    private void NameGroup(Group group, TextSpan firstUse)
    {
        string type = _scope.Claim(Identifiers.Member(group.Indices[0].Key));
        string arrayType = _scope.Claim("By" + type);
        _arrayTypes[type] = arrayType;

        bool isRange = group.First is not null;
        string[] keys = isRange ? [] : [.. Enumerable.Range(0, group.Members.Length).Select(group.KeyAt)];
        ClaimedName[] members = new NameScope([.. OfArrays, arrayType]).ClaimMembers(keys);
        for (int i = 0; i < members.Length; i++)
            Explain($"The member '{group.Members[i]}'", members[i], firstUse);
        _groups[group] = (type, [.. members.Select(member => member.Given)]);
    }

    private void Explain(string subject, ClaimedName name, TextSpan span)
    {
        if (name.Wanted == name.Given)
            return;
        string message = $"{subject} is {name.Given} in C#, because the name {name.Wanted} is taken.";
        _diagnostics?.Report(Catalog.NumberedInCSharp, span, message);
    }
}
