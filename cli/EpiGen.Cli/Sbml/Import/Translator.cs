using EpiGen.Algebra;
using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>Makes each quantity of an SBML model a state, a definition or a parameter.</summary>
internal sealed class Translator(SbmlModel model, Notes notes)
{
    private readonly Dynamics dynamics = new(model, notes);
    private readonly EpiModel result = new();
    private readonly Dictionary<(string Id, bool ForDefinition), Formula> frozen = [];

    private enum Role
    {
        /// <summary>It is written out where it is used, or has no value.</summary>
        Absent,
        State,

        /// <summary>A definition that follows an assignment rule.</summary>
        Rule,

        /// <summary>A definition that keeps its value from the start.</summary>
        Derived,
        Parameter,
    }

    public EpiModel Translate()
    {
        foreach (Quantity quantity in model.Quantities.Values)
        {
            Check(quantity);
            Add(quantity);
        }

        result.Events.AddRange(new EventTranslator(dynamics, notes).Translate(model.Events));
        if (result.Equations.Count == 0)
        {
            notes.Add("The SBML model has no differential equation, so a clock stands in for one.");
            result.Equations.Add(new Equation(".clock", null, [(Build.One, null)]));
        }

        IEnumerable<Formula> formulas = result.Formulas.Concat(model.DiseaseFree.Select(entry => entry.Value));
        HashSet<string> used = [.. formulas.SelectMany(formula => formula.Ids())];
        DefineUsedReactions(used);

        HashSet<string> declared = [.. result.Ids];
        if (used.FirstOrDefault(id => !declared.Contains(id)) is { } unset)
            throw dynamics[unset].Fault("has no value");
        result.Parameters.RemoveAll(parameter => !used.Contains(parameter.Id) && IsCompartment(parameter.Id));
        return result;
    }

    private bool IsCompartment(string id) => model.Quantities.GetValueOrDefault(id)?.Kind == QuantityKind.Compartment;

    /// <summary>
    /// A reaction's rate is written into the equations, and needs its name only where a formula uses that.
    /// </summary>
    /// <param name="used">The identifiers in use, to which those in the new definitions are added.</param>
    private void DefineUsedReactions(HashSet<string> used)
    {
        var pending = new Queue<string>(model.Quantities.Keys.Where(used.Contains));
        while (pending.Count > 0)
        {
            Quantity quantity = dynamics[pending.Dequeue()];
            if (quantity.Kind != QuantityKind.Reaction)
                continue;

            Formula law = dynamics.RuleOf(quantity);
            Define(quantity, law);
            foreach (string id in law.Ids())
            {
                bool isNew = used.Add(id);
                if (isNew)
                    pending.Enqueue(id);
            }
        }
    }

    private void Check(Quantity quantity)
    {
        if (quantity.Kind == QuantityKind.Compartment && dynamics.Varies(new Reference(quantity.Id)))
            throw quantity.Fault("changes size, and only compartments of constant size are supported");
        if (quantity.HasAnyRule && dynamics.Reacts(quantity))
            throw quantity.Fault("is changed both by a rule and by reactions");
        if (quantity.Rule is not null && dynamics.IsSetByEvent(quantity.Id))
            throw quantity.Fault("is set both by a rule and by an event");
    }

    private Role RoleOf(Quantity quantity)
    {
        if (quantity.Kind == QuantityKind.Reaction)
            return Role.Absent;
        if (quantity.Rule is not null)
            return Role.Rule;

        bool isSpecies = quantity.Kind == QuantityKind.Species;
        bool isSetByEvent = dynamics.IsSetByEvent(quantity.Id);
        if (dynamics.HasRate(quantity) || (isSpecies && isSetByEvent))
            return Role.State;
        if (quantity.Start is null || dynamics.IsWrittenOut(quantity))
            return Role.Absent;

        bool hasOwnValue = isSetByEvent || dynamics.StartOf(quantity).IsNumeric;
        return hasOwnValue && !isSpecies ? Role.Parameter : Role.Derived;
    }

    private void Add(Quantity quantity)
    {
        Role role = RoleOf(quantity);
        switch (role)
        {
            case Role.State:
                AddState(quantity);
                break;
            case Role.Rule:
                Define(quantity, dynamics.RuleOf(quantity));
                break;
            case Role.Derived:
                AddDerived(quantity);
                break;
            case Role.Parameter:
                result.Parameters.Add(new Declaration(quantity.Id, quantity.Label, Value(quantity)));
                break;
            case Role.Absent:
                if (quantity is { Start: null, Kind: QuantityKind.Parameter or QuantityKind.Species })
                    notes.Add($"The {quantity.Description} has no value and no use in the SBML file.");
                break;
            default:
                throw Unhandled.Case(role);
        }
    }

    private void AddState(Quantity quantity)
    {
        List<(Formula, string?)> terms = [];
        foreach ((Formula term, Quantity? reaction) in dynamics.Rate(quantity))
            terms.Add((term, Remark(reaction)));
        result.Equations.Add(new Equation(quantity.Id, quantity.Label, terms));

        Formula start = Freeze(dynamics.StartOf(quantity), forDefinition: false);
        result.Initial.Add(new Assignment(quantity.Id, start));
    }

    private void AddDerived(Quantity quantity)
    {
        Formula start = dynamics.StartOf(quantity);
        if (quantity.Kind == QuantityKind.Species && start.IsNumeric)
        {
            // As a definition a fixed species is an output, like every other species; the parameter lets a user vary
            // it.
            string level = $".{quantity.Id}_fixed";
            Define(quantity, new Reference(level));
            result.Parameters.Add(new Declaration(level, null, Value(quantity)));
            return;
        }

        Define(quantity, Freeze(start, forDefinition: true));
    }

    private void Define(Quantity quantity, Formula value) =>
        result.Definitions.Add(new Declaration(quantity.Id, quantity.Label, value));

    /// <summary>A formula's value at t = 0, in terms of parameters, so that it follows an edit of them.</summary>
    /// <param name="forDefinition">The value must stay as it is when an event changes one of those parameters.</param>
    private Formula Freeze(Formula formula, bool forDefinition) =>
        formula.Replace(leaf => FreezeLeaf(leaf, forDefinition));

    private Formula FreezeLeaf(Formula leaf, bool forDefinition)
    {
        if (leaf is Time)
            return Build.Zero;
        if (leaf is not Reference { Id: var id })
            return leaf;

        Quantity quantity = dynamics[id];
        Role role = RoleOf(quantity);
        if (role == Role.Parameter)
            return forDefinition && dynamics.IsSetByEvent(id) ? Value(quantity) : leaf;
        bool isDefinition = role is Role.Derived or Role.Rule;
        if (isDefinition && !dynamics.Varies(leaf) && double.IsFinite(dynamics.AtStart(leaf)))
            return leaf;

        if (frozen.TryGetValue((id, forDefinition), out Formula? start))
            return start;
        start = dynamics.Guarded(id, "freeze", () => Freeze(dynamics.StartOf(quantity), forDefinition));
        frozen[(id, forDefinition)] = start;
        return start;
    }

    private Formula Value(Quantity quantity)
    {
        double value = dynamics.AtStart(new Reference(quantity.Id));
        if (!double.IsFinite(value))
            throw quantity.Fault("is infinite or undefined, and only finite values are supported");
        return Build.Number(value);
    }

    private static string? Remark(Quantity? reaction) =>
        reaction?.Label is { Length: > 0 } label ? label : reaction?.Id;
}
