using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// What each quantity of an SBML model does over time: its rate, its value at the start, whether it changes at all.
/// </summary>
internal sealed class Dynamics(SbmlModel model, Notes notes)
{
    private const int MaxChain = 400;

    private readonly HashSet<string> eventTargets = EventTargetsOf(model);
    private readonly ILookup<string, Change> changesBySpecies = ChangesOf(model).ToLookup(change => change.Species);
    private readonly HashSet<(string Purpose, string Id)> beingFollowed = [];
    private readonly Dictionary<string, double> starts = [];
    private readonly Dictionary<string, bool> varying = [];

    public Quantity this[string id] =>
        model.Quantities.GetValueOrDefault(id) ?? throw new SbmlException($"'{id}' is used but not declared.");

    public bool IsSetByEvent(string id) => eventTargets.Contains(id);

    public bool HasRate(Quantity quantity) =>
        quantity.RateRule is not null || (quantity.Rule is null && Reacts(quantity));

    public bool Reacts(Quantity quantity) => !quantity.IgnoresReactions && changesBySpecies.Contains(quantity.Id);

    /// <summary>
    /// The terms of a quantity's rate of change, each with the reaction that it comes from (section 4.11.7).
    /// </summary>
    public IEnumerable<(Formula Term, Quantity? Reaction)> Rate(Quantity quantity)
    {
        if (quantity.RateRule is { } rule)
            return Build.Parts("+", Resolve(rule)).Select(term => (term, (Quantity?)null));
        return HasRate(quantity) ? RateFromReactions(quantity) : [];
    }

    public Formula RuleOf(Quantity quantity) =>
        Resolve(quantity.Rule ?? throw quantity.Fault("has no kinetic law, so its rate is unknown"));

    /// <summary>The formula that gives a quantity its first value. Rules hold at t = 0 too (section 4.8.4).</summary>
    public Formula StartOf(Quantity quantity)
    {
        if (quantity.Rule is not null || quantity.Kind == QuantityKind.Reaction)
            return RuleOf(quantity);
        if (quantity.Start is not null)
            return Resolve(quantity.Start);
        if (quantity.Kind != QuantityKind.Compartment)
            throw quantity.Fault("has no value");

        notes.Add($"The compartment {quantity.Id} has no size in the SBML file, and is taken to have size 1.");
        return Build.One;
    }

    public double AtStart(Formula formula) => FormulaEvaluator.Evaluate(formula, ValueAtStart);

    public bool Varies(Formula formula) => formula.Leaves().Any(LeafVaries);

    /// <summary>
    /// Removes what the .epi language lacks or a reader would not want: rateOf, sizes of 1, named fixed
    /// stoichiometries.
    /// </summary>
    public Formula Resolve(Formula formula) => FoldForeignFunctions(formula.Replace(ResolveLeaf));

    /// <summary>
    /// Whether its value stands in for its name: a compartment of size 1, or a stoichiometry that is a number.
    /// </summary>
    public bool IsWrittenOut(Quantity quantity)
    {
        if (quantity.HasAnyRule || IsSetByEvent(quantity.Id))
            return false;
        if (quantity.Kind == QuantityKind.Compartment)
            return quantity.Start is null or Constant { Value: 1 };
        return quantity is { Kind: QuantityKind.Stoichiometry, Start: Constant };
    }

    /// <summary>Follows a quantity's formula, unless that leads back to the quantity.</summary>
    public T Guarded<T>(string id, string purpose, Func<T> follow)
    {
        if (beingFollowed.Count > MaxChain || beingFollowed.Contains((purpose, id)))
            throw this[id].Fault("is defined in terms of itself, or through too long a chain");
        beingFollowed.Add((purpose, id));
        T result = follow();
        beingFollowed.Remove((purpose, id));
        return result;
    }

    private static HashSet<string> EventTargetsOf(SbmlModel model) =>
        [.. model.Events.SelectMany(each => each.Assignments).Select(assignment => assignment.Id)];

    private static IEnumerable<Change> ChangesOf(SbmlModel model)
    {
        foreach (Reaction reaction in model.Reactions)
        {
            foreach ((string species, Formula stoichiometry) in reaction.Changes)
                yield return new Change(reaction.Id, species, stoichiometry);
        }
    }

    private List<(Formula Term, Quantity? Reaction)> RateFromReactions(Quantity species)
    {
        Formula conversion = species.ConversionFactor is { } id ? new Reference(id) : Build.One;
        Formula size = species.DilutedIn is { } compartment ? Resolve(new Reference(compartment)) : Build.One;
        ILookup<string, Formula> stoichiometriesByReaction = changesBySpecies[species.Id]
            .ToLookup(change => change.Reaction, change => Resolve(change.Stoichiometry));

        List<(Formula, Quantity?)> terms = [];
        foreach (IGrouping<string, Formula> stoichiometries in stoichiometriesByReaction)
        {
            Formula net = NetOf([.. stoichiometries]);
            if (net == Build.Zero)
                continue;

            // A rate law gives an amount for each unit of time, so a concentration changes by that over the size.
            Quantity reaction = this[stoichiometries.Key];
            Formula law = RuleOf(reaction);
            Formula flow = size == Build.One ? law : Build.Cancel(law, size);
            terms.Add((Build.Product(net, conversion, flow), reaction));
        }

        return terms;
    }

    /// <summary>A species may stand on both sides of a reaction, as I does in S + I → 2I.</summary>
    private Formula NetOf(Formula[] stoichiometries)
    {
        Formula sum = Build.Sum(stoichiometries);
        return stoichiometries.Length > 1 && sum.IsNumeric ? Build.Number(AtStart(sum)) : sum;
    }

    private double ValueAtStart(string id)
    {
        if (starts.TryGetValue(id, out double value))
            return value;
        value = Guarded(id, "start", () => AtStart(StartOf(this[id])));
        starts[id] = value;
        return value;
    }

    private bool LeafVaries(Formula leaf)
    {
        if (leaf is not Reference { Id: var id })
            return leaf is not Constant;
        if (varying.TryGetValue(id, out bool varies))
            return varies;
        varies = Guarded(id, "varies", () => QuantityVaries(this[id]));
        varying[id] = varies;
        return varies;
    }

    private bool QuantityVaries(Quantity quantity) =>
        HasRate(quantity) || IsSetByEvent(quantity.Id) || (quantity.Rule is { } rule && Varies(rule));

    private Formula ResolveLeaf(Formula leaf)
    {
        if (leaf is RateOf rateOf)
            return TotalRateOf(this[rateOf.Id]);
        if (leaf is Reference reference && IsWrittenOut(this[reference.Id]))
            return StartOf(this[reference.Id]);
        return leaf;
    }

    private Formula TotalRateOf(Quantity quantity)
    {
        if (quantity.Rule is not null)
        {
            string message = $"rateOf({quantity.Id}) is not allowed, since a rule assigns the {quantity.Description}.";
            throw new SbmlException(message, quantity.Line);
        }

        return Guarded(quantity.Id, "rate", () => Build.Sum(Rate(quantity).Select(part => part.Term)));
    }

    private Formula FoldForeignFunctions(Formula formula)
    {
        if (formula is not Operation operation)
            return formula;
        if (FormulaEvaluator.Foreign.ContainsKey(operation.Operator))
            return ValueOfForeign(operation);
        return Build.Apply(operation.Operator, [.. operation.Operands.Select(FoldForeignFunctions)]);
    }

    private Formula ValueOfForeign(Operation call)
    {
        double value = Varies(call) ? double.NaN : AtStart(call);
        if (!double.IsFinite(value))
        {
            throw new SbmlException(
                $"The function '{call.Operator}' is supported only where its value is finite and never changes."
            );
        }

        if (call.Ids().Any())
        {
            string ids = string.Join(", ", call.Ids().Distinct());
            notes.Add($"{call.Operator}(…) of {ids} is written as its value, and will not follow an edit.");
        }

        return Build.Number(value);
    }

    private sealed record Change(string Reaction, string Species, Formula Stoichiometry);
}
