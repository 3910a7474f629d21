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
        Absent,
        State,
        Rule,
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

        // A reaction's rate is written into the equations, and needs its name only where a formula uses that.
        HashSet<string> used =
        [
            .. result.Formulas.Concat(model.DiseaseFree.Select(entry => entry.Value)).SelectMany(f => f.Ids()),
        ];
        var pending = new Queue<string>(model.Quantities.Keys.Where(used.Contains));
        while (pending.TryDequeue(out string? id))
        {
            if (dynamics[id] is not { Kind: QuantityKind.Reaction } reaction)
                continue;
            result.Definitions.Add(new Declaration(id, reaction.Label, dynamics.RuleOf(reaction)));
            foreach (string next in result.Definitions[^1].Value.Ids().Where(used.Add))
                pending.Enqueue(next);
        }

        HashSet<string> declared = [.. result.Ids];
        if (used.FirstOrDefault(id => !declared.Contains(id)) is { } unset)
            throw new SbmlException($"The {dynamics[unset].Description} has no value.", dynamics[unset].Line);
        result.Parameters.RemoveAll(p =>
            !used.Contains(p.Id) && model.Quantities.GetValueOrDefault(p.Id)?.Kind == QuantityKind.Compartment
        );
        return result;
    }

    private void Check(Quantity quantity)
    {
        string? fault = quantity switch
        {
            { Kind: QuantityKind.Compartment } when dynamics.Varies(new Reference(quantity.Id)) =>
                "changes size, and only compartments of constant size are supported",
            { Rule: not null } or { RateRule: not null } when dynamics.Reacts(quantity) =>
                "is changed both by a rule and by reactions",
            { Rule: not null } when dynamics.IsSetByEvent(quantity.Id) => "is set both by a rule and by an event",
            _ => null,
        };
        if (fault is not null)
            throw new SbmlException($"The {quantity.Description} {fault}.", quantity.Line);
    }

    private Role RoleOf(Quantity quantity) =>
        quantity switch
        {
            { Kind: QuantityKind.Reaction } => Role.Absent,
            { Rule: not null } => Role.Rule,
            _ when dynamics.HasRate(quantity)
                    || (quantity.Kind == QuantityKind.Species && dynamics.IsSetByEvent(quantity.Id)) => Role.State,
            { Start: null } => Role.Absent,
            _ when dynamics.IsWrittenOut(quantity) => Role.Absent,
            _ when dynamics.IsSetByEvent(quantity.Id)
                    || dynamics.StartOf(quantity).Leaves().All(leaf => leaf is Constant) => quantity.Kind
            == QuantityKind.Species
                ? Role.Derived
                : Role.Parameter,
            _ => Role.Derived,
        };

    private void Add(Quantity quantity)
    {
        (string id, string? label) = (quantity.Id, quantity.Label);
        switch (RoleOf(quantity))
        {
            case Role.State:
                result.Equations.Add(
                    new Equation(
                        id,
                        label,
                        [.. dynamics.Rate(quantity).Select(part => (part.Term, Remark(part.Reaction)))]
                    )
                );
                result.Initial.Add(new Assignment(id, Freeze(dynamics.StartOf(quantity), forDefinition: false)));
                break;
            case Role.Rule:
                result.Definitions.Add(new Declaration(id, label, dynamics.RuleOf(quantity)));
                break;
            case Role.Derived when HasOwnParameter(quantity):
                // As a definition a fixed species is an output, like every other species; the parameter lets a user vary it.
                result.Definitions.Add(new Declaration(id, label, new Reference(LevelOf(quantity))));
                result.Parameters.Add(new Declaration(LevelOf(quantity), null, Value(quantity)));
                break;
            case Role.Derived:
                result.Definitions.Add(
                    new Declaration(id, label, Freeze(dynamics.StartOf(quantity), forDefinition: true))
                );
                break;
            case Role.Parameter:
                result.Parameters.Add(new Declaration(id, label, Value(quantity)));
                break;
            case Role.Absent when quantity is { Start: null, Kind: QuantityKind.Parameter or QuantityKind.Species }:
                notes.Add($"The {quantity.Description} has no value and no use in the SBML file.");
                break;
        }
    }

    /// <summary>A formula's value at t = 0, in terms of parameters, so that it follows an edit of them.</summary>
    /// <param name="forDefinition">The value must stay as it is when an event changes one of those parameters.</param>
    private Formula Freeze(Formula formula, bool forDefinition) =>
        formula.Replace(leaf =>
        {
            if (leaf is not Reference { Id: var id })
                return leaf is Time ? Build.Zero : leaf;
            Quantity quantity = dynamics[id];
            return RoleOf(quantity) switch
            {
                Role.Parameter => forDefinition && dynamics.IsSetByEvent(id) ? Value(quantity) : leaf,
                Role.Derived or Role.Rule when !dynamics.Varies(leaf) && double.IsFinite(dynamics.AtStart(leaf)) =>
                    leaf,
                _ => frozen.GetValueOrDefault((id, forDefinition))
                    ?? (
                        frozen[(id, forDefinition)] = dynamics.Guarded(id, "freeze", () =>
                            Freeze(dynamics.StartOf(quantity), forDefinition)
                        )
                    ),
            };
        });

    private Formula Value(Quantity quantity) =>
        dynamics.AtStart(new Reference(quantity.Id)) is var value && double.IsFinite(value)
            ? Build.Number(value)
            : throw new SbmlException(
                $"The {quantity.Description} is infinite or undefined, and only finite values are supported.",
                quantity.Line
            );

    private bool HasOwnParameter(Quantity quantity) =>
        quantity.Kind == QuantityKind.Species && dynamics.StartOf(quantity).Leaves().All(leaf => leaf is Constant);

    private static string LevelOf(Quantity species) => $".{species.Id}_fixed";

    private static string? Remark(Quantity? reaction) =>
        reaction?.Label is { Length: > 0 } label ? label : reaction?.Id;
}
