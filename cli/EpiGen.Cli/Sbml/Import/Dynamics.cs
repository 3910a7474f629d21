using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>What each quantity of an SBML model does over time: its rate, its value at the start, whether it changes at all.</summary>
internal sealed class Dynamics(SbmlModel model, Notes notes)
{
    private const int MaxChain = 400;

    private readonly HashSet<string> eventTargets =
    [
        .. model.Events.SelectMany(e => e.Assignments).Select(assignment => assignment.Id),
    ];
    private readonly HashSet<string> open = [];
    private readonly Dictionary<string, double> starts = [];
    private readonly Dictionary<string, bool> varying = [];

    private readonly ILookup<string, (string Reaction, Formula Stoichiometry)> changes = model
        .Reactions.SelectMany(reaction => reaction.Changes, (reaction, change) => (reaction.Id, change))
        .ToLookup(pair => pair.change.Species, pair => (pair.Id, pair.change.Stoichiometry));

    public Quantity this[string id] =>
        model.Quantities.GetValueOrDefault(id) ?? throw new SbmlException($"'{id}' is used but not declared.");

    public bool IsSetByEvent(string id) => eventTargets.Contains(id);

    public bool HasRate(Quantity quantity) =>
        quantity.RateRule is not null || (quantity.Rule is null && Reacts(quantity));

    public bool Reacts(Quantity quantity) => !quantity.IgnoresReactions && changes.Contains(quantity.Id);

    /// <summary>The terms of a quantity's rate of change, each with the reaction that it comes from (section 4.11.7).</summary>
    public IEnumerable<(Formula Term, Quantity? Reaction)> Rate(Quantity quantity)
    {
        if (quantity.RateRule is { } rule)
            return Build.Parts("+", Resolve(rule)).Select(term => (term, (Quantity?)null));
        if (!HasRate(quantity))
            return [];
        Formula factor = quantity.ConversionFactor is { } id ? new Reference(id) : Build.One;
        Formula size = quantity.DilutedIn is { } compartment ? Resolve(new Reference(compartment)) : Build.One;
        return from change in changes[quantity.Id]
                .GroupBy(change => change.Reaction, change => Resolve(change.Stoichiometry))
            let stoichiometry = Build.Sum(change)
            let net = stoichiometry.Leaves().All(leaf => leaf is Constant) && change.Count() > 1
                ? Build.Number(AtStart(stoichiometry))
                : stoichiometry
            where net != Build.Zero
            let flow = size == Build.One ? RuleOf(this[change.Key]) : Build.Cancel(RuleOf(this[change.Key]), size)
            select (Build.Product(net, factor, flow), this[change.Key]);
    }

    public Formula RuleOf(Quantity quantity) =>
        Resolve(
            quantity.Rule
                ?? throw new SbmlException(
                    $"The {quantity.Description} has no kinetic law, so its rate is unknown.",
                    quantity.Line
                )
        );

    /// <summary>The formula that gives a quantity its first value. Rules hold at t = 0 too (section 4.8.4).</summary>
    public Formula StartOf(Quantity quantity)
    {
        if (quantity.Rule is not null || quantity.Kind == QuantityKind.Reaction)
            return RuleOf(quantity);
        if (quantity.Start is not null || quantity.Kind != QuantityKind.Compartment)
            return Resolve(
                quantity.Start ?? throw new SbmlException($"The {quantity.Description} has no value.", quantity.Line)
            );
        notes.Add($"The compartment {quantity.Id} has no size in the SBML file, and is taken to have size 1.");
        return Build.One;
    }

    public double AtStart(Formula formula) =>
        FormulaEvaluator.Evaluate(formula, id =>
            starts.TryGetValue(id, out double known)
                ? known
                : starts[id] = Guarded(id, "start", () => AtStart(StartOf(this[id])))
        );

    public bool Varies(Formula formula) =>
        formula
            .Leaves()
            .Any(leaf =>
                leaf switch
                {
                    Reference { Id: var id } => varying.TryGetValue(id, out bool known)
                        ? known
                        : varying[id] = Guarded(id, "varies", () =>
                            HasRate(this[id]) || IsSetByEvent(id) || (this[id].Rule is { } rule && Varies(rule))
                        ),
                    _ => leaf is not Constant,
                }
            );

    /// <summary>Removes what the .epi language lacks or a reader would not want: rateOf, sizes of 1, named fixed stoichiometries.</summary>
    public Formula Resolve(Formula formula) =>
        Fold(
            formula.Replace(leaf =>
                leaf switch
                {
                    RateOf { Id: var id } when this[id].Rule is not null => throw new SbmlException(
                        $"rateOf({id}) is not allowed, since a rule assigns the {this[id].Description}.",
                        this[id].Line
                    ),
                    RateOf { Id: var id } => Guarded(id, "rate", () =>
                        Build.Sum(Rate(this[id]).Select(part => part.Term))
                    ),
                    Reference { Id: var id } when IsWrittenOut(this[id]) => StartOf(this[id]),
                    _ => leaf,
                }
            )
        );

    public bool IsWrittenOut(Quantity quantity) =>
        quantity is { Rule: null, RateRule: null }
        && !IsSetByEvent(quantity.Id)
        && quantity
            is { Kind: QuantityKind.Compartment, Start: null or Constant { Value: 1 } }
                or { Kind: QuantityKind.Stoichiometry, Start: Constant };

    /// <summary>Follows a quantity's formula, unless that leads back to the quantity.</summary>
    public T Guarded<T>(string id, string purpose, Func<T> follow)
    {
        if (open.Count > MaxChain || !open.Add($"{purpose} {id}"))
            throw new SbmlException(
                $"The {this[id].Description} is defined in terms of itself, or through too long a chain.",
                this[id].Line
            );
        T result = follow();
        open.Remove($"{purpose} {id}");
        return result;
    }

    private Formula Fold(Formula formula)
    {
        if (formula is not Operation operation)
            return formula;
        if (!FormulaEvaluator.Foreign.ContainsKey(operation.Operator))
            return Build.Apply(operation.Operator, [.. operation.Operands.Select(Fold)]);
        if (Varies(operation) || AtStart(operation) is var value && !double.IsFinite(value))
            throw new SbmlException(
                $"The function '{operation.Operator}' is supported only where its value is finite and never changes."
            );
        if (operation.Ids().Any())
            notes.Add(
                $"{operation.Operator}(…) of {string.Join(", ", operation.Ids().Distinct())} is written as its value, and will not follow an edit."
            );
        return Build.Number(value);
    }
}
