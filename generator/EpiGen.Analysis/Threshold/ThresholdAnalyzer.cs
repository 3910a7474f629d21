using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>Takes the steps from the equations to R0, and keeps what it has found when one of them fails.</summary>
internal sealed class ThresholdAnalyzer
{
    private const long BaseAllowance = 10_000_000,
        AllowancePerNode = 600;
    private readonly DiagnosticBag _diagnostics;
    private readonly DynamicalSystem _unfrozen;
    private ThresholdAnalysis _found;

    private ThresholdAnalyzer(FrozenSystem system, DiagnosticBag diagnostics)
    {
        _diagnostics = diagnostics;
        _unfrozen = system.Unfrozen;
        _found = new(system);
    }

    public static ThresholdAnalysis Analyze(FrozenSystem system, DiagnosticBag diagnostics)
    {
        var analyzer = new ThresholdAnalyzer(system, diagnostics);
        DynamicalSystem unfrozen = system.Unfrozen;
        long size = unfrozen
            .States.Select(state => state.Rate)
            .Concat(unfrozen.Definitions.Select(definition => definition.Value))
            .Nodes()
            .Count;
        try
        {
            return system.Pool.Budget.Try(BaseAllowance + AllowancePerNode * size, analyzer.Derive)
                ?? throw new ThresholdObstacle(
                    Catalog.AlgebraLimit,
                    unfrozen.InfectedSpan,
                    $"the equations are too large to multiply out and differentiate",
                    "The model still simulates."
                );
        }
        catch (ThresholdObstacle obstacle)
        {
            diagnostics.Add(obstacle.ToDiagnostic());
            return analyzer._found with { Obstacle = obstacle.Reason };
        }
    }

    private ThresholdAnalysis Derive()
    {
        FrozenSystem system = _found.System;
        ImmutableArray<State> infected = _unfrozen.DeclaredInfected.IsEmpty
            ? new InfectedStates(system).Infer()
            : _unfrozen.DeclaredInfected;
        if (infected.IsEmpty)
        {
            Inform(
                Catalog.NoInfection,
                $"No infection was found in the equations, so there is no R0. If there is one, list its states on an 'infected' line."
            );
            return _found with { Obstacle = $"no infection was found in the equations" };
        }

        if (_unfrozen.DeclaredInfected.IsEmpty)
            Inform(
                Catalog.InfectedInferred,
                $"The infected states are taken to be {infected}. An 'infected' line sets them."
            );
        if (system.DiffersFromModel)
            Inform(
                Catalog.FrozenAtStart,
                $"The model {(_unfrozen.Events.IsEmpty ? "depends on time" : "has events")}, so R0 and the equilibria are those of the model frozen at t = 0."
            );
        _found = _found with { Infected = infected };
        _found = _found with { Split = new NewInfections(system, infected).Split() };

        (DiseaseFreeState diseaseFree, RequirementList requirements) = DiseaseFreeSolver.Solve(
            system,
            infected,
            _diagnostics
        );
        _found = _found with { DiseaseFree = diseaseFree, Requirements = requirements.Items };
        if (!diseaseFree.Choices.IsEmpty)
            Inform(
                Catalog.DiseaseFreeChosen,
                $"The disease-free state is assumed: {Describe(diseaseFree)}. {Prose.Join(" ", diseaseFree.Choices)}"
            );

        var names = new RestingNames(_found, requirements);
        (ExprMatrix f, ExprMatrix v) = new Linearizer(names.Named, requirements).Differentiate();
        var named = new Linearization(f, v, HoldsForAllValues: false);
        _found = _found with { Linearization = names.Reveal(named), Requirements = requirements.Items };
        new TheoremConditions(_found, _found.Linearization).RequireAtFileValues();
        bool holds = new TheoremConditions(_found, named).EnsureForAllValues(requirements, names.Reveal);
        _found = _found with
        {
            Linearization = _found.Linearization with { HoldsForAllValues = holds },
            Requirements = requirements.Items,
        };
        foreach (Requirement requirement in _found.Requirements)
            Inform(
                Catalog.ParametersRestricted,
                $"R0 is derived for {requirement.Statement}, so that {requirement.Purpose}."
            );

        var nextGeneration = new NextGeneration(_found, names, named, requirements.Algebra);
        ReproductionNumber r0 = nextGeneration.Derive();
        if (nextGeneration.RanOutOfBudget)
            Inform(
                Catalog.AlgebraLimit,
                $"A closed form for R0 takes too much algebra, so it is computed numerically."
            );
        else if (r0.Formula is null)
            Inform(
                Catalog.NumericRoute,
                $"R0 has no usable closed form here, so it is computed numerically, with exact indices."
            );
        return _found with { R0 = r0 };
    }

    private Prose Describe(DiseaseFreeState diseaseFree)
    {
        List<Prose> nonzero =
        [
            .. _unfrozen
                .States.Where(state => diseaseFree.Values[state.Index] != 0)
                .Select(state => Prose.Math($"{state} = {diseaseFree.Values[state.Index]}")),
        ];
        return nonzero.Count == 0 ? $"every state is 0" : Prose.List(nonzero, 6);
    }

    private void Inform(DiagnosticDescriptor descriptor, Prose message) =>
        _diagnostics.Report(descriptor, _unfrozen.InfectedSpan, message.ToString());
}
