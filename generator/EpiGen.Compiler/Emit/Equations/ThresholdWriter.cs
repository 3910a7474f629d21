using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Kernels;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>
/// Writes the disease-free state, R0 and its indices: as formulas where they have a closed form, and else from F and V.
/// </summary>
internal sealed partial class ThresholdWriter
{
    /// <summary>Opens a method whose formulas read the unknowns of the disease-free state.</summary>
    public const string SolveUnknowns =
        "using var solved = Numeric.Solve(given);\nReadOnlySpan<double> parameters = solved.Span;";

    private const string FillUndefined = "results.Fill(double.NaN);";
    private const int MostCommented = 100;
    private const int LongestComment = 600;

    // Shares of a value by which rounding may have moved it.
    private const double RoundingOfRadius = 1e-12;
    private const long InverseRoundingOfSum = 1_000_000_000_000_000;

    private readonly CodeWriter _code;
    private readonly KernelWriter _kernels;
    private readonly ThresholdAnalysis _threshold;
    private readonly DynamicalSystem _model;
    private readonly ImmutableArray<Unknown> _unknowns;

    public ThresholdWriter(CodeWriter code, KernelWriter kernels, ThresholdAnalysis threshold)
    {
        _code = code;
        _kernels = kernels;
        _threshold = threshold;
        _model = threshold.System.Unfrozen;
        _unknowns = threshold.DiseaseFree?.Unknowns ?? [];
        Translator = Translator.WithoutSwitches(_model);

        // The runtime passes the unknowns after the parameters.
        for (int i = 0; i < _unknowns.Length; i++)
        {
            Symbol unknown = _unknowns[i].Symbol;
            var slot = new Slot(Arguments.Parameters, _model.Parameters.Length + i);
            Translator.Bind(unknown, Translator.Graph.Input(slot, Reads.ParametersOnly).Named(unknown.Name));
        }

        foreach ((Symbol name, Expr meaning) in threshold.R0?.Abbreviations.Items ?? [])
            Translator.Bind(name, Translator.Translate(meaning).Named(name.Name));
    }

    /// <summary>
    /// Translates formulas over the parameters and the unknowns, with the report's short names for recurring sums.
    /// </summary>
    public Translator Translator { get; }

    private bool HasClosedIndices =>
        _threshold.R0 is { Formula: not null } r0 && r0.Indices.All(index => index.Formula is not null);

    private bool ChecksHypotheses => _threshold is { R0: not null, Linearization.HoldsForAllValues: false };

    /// <summary>
    /// The first argument of each method. With unknowns, the name "parameters" is kept for all of them.
    /// </summary>
    private string Given => _unknowns.IsEmpty ? Signatures.Parameters : "ReadOnlySpan<double> given";

    public void Write()
    {
        using (_code.Member($"public static double R0({Given})"))
            WriteR0();
        using (_code.Member($"public static void Sensitivity({Given}, {Signatures.Results})"))
            WriteIndices();
        using (_code.Member($"public static void DiseaseFree({Given}, {Signatures.Results})"))
            WriteDiseaseFree();
        WriteRequirements();
        if (!_unknowns.IsEmpty || ChecksHypotheses || (_threshold.R0 is not null && !HasClosedIndices))
            WriteNumericRoute();
    }

    private static Func<int, string?> NameOf(IReadOnlyList<Variable> variables) =>
        i => variables.Count <= MostCommented ? variables[i].Text : null;

    private void WriteR0()
    {
        const string Undefined = "return double.NaN;";
        if (_threshold.R0 is not { } r0)
        {
            _code.Line(Undefined);
            return;
        }

        WriteGuards(Undefined, checksHypotheses: ChecksHypotheses && r0.Formula is not null);
        string value = r0.Formula is { } formula
            ? _kernels.Evaluate(new Kernel("R0", Arguments.Results, [Translator.Translate(formula)]))[0]
            : "Numeric.R0(parameters)";
        _code.Statement($"return {value};");
    }

    private void WriteIndices()
    {
        if (_threshold.R0 is not { } r0)
        {
            _code.Line(FillUndefined);
            return;
        }

        WriteGuards(FillUndefined + "\nreturn;", checksHypotheses: ChecksHypotheses && HasClosedIndices);
        if (HasClosedIndices)
        {
            IEnumerable<Op> indices = r0.Indices.Select(index => IndexOf(index.Formula!));
            _kernels.Write(new Kernel("Sensitivity", Arguments.Results, indices, NameOf(_model.Parameters)));
        }
        else
        {
            _code.Line("Numeric.Sensitivity(parameters, results);");
        }

        WriteIndicesOfHeldParameters();
    }

    private void WriteIndicesOfHeldParameters()
    {
        IEnumerable<Requirement> equalities = _threshold.Requirements.Where(each => each.IsEquality);
        IEnumerable<Symbol> held = equalities.Select(each => each.Condition).Symbols();
        foreach (Parameter parameter in held.Select(_model.VariableOf).OfType<Parameter>())
        {
            string index = CSharpText.Integer(parameter.Index);
            _code.Gap();
            _code.Comment($"A requirement holds {parameter.Text} fixed, so R0 has no derivative by it.");
            _code.Line($"results[{index}] = parameters[{index}] == 0.0 ? 0.0 : double.NaN;");
        }
    }

    private void WriteDiseaseFree()
    {
        if (_threshold.DiseaseFree is not { } state)
        {
            _code.Line(FillUndefined);
            return;
        }

        WriteGuards(FillUndefined + "\nreturn;", checksHypotheses: false);
        IEnumerable<Op> values = state.Formulas.Select(Translator.Translate);
        _kernels.Write(new Kernel("DiseaseFree", Arguments.Results, values, NameOf(_model.States)));
    }

    /// <summary>Solves for the unknowns, and leaves the method where its formulas do not hold.</summary>
    private void WriteGuards(string leave, bool checksHypotheses)
    {
        if (!_unknowns.IsEmpty)
            _code.Line(SolveUnknowns);

        List<string> failures = [];
        if (!_threshold.Requirements.IsEmpty)
            failures.Add("!MeetsRequirements(parameters)");
        if (checksHypotheses)
            failures.Add("!Numeric.MeetsHypotheses(parameters)");
        if (failures.Count == 0)
            return;

        using (_code.Block($"if ({string.Join(" || ", failures)})"))
            _code.Line(leave);
        _code.Gap();
    }

    /// <summary>Where R0 is a maximum, a block must lead by more than rounding for its index to be R0's.</summary>
    private Op IndexOf(Expr formula)
    {
        if (
            _threshold.R0!.Formula is not Call { Function: Builtin.Max } largest
            || formula is not Call { Function: Builtin.If, Arguments: [var condition, var then, var otherwise] }
            || condition is not Call { Function: Builtin.Less, Arguments: [var rivals, var block] }
            || !largest.Arguments.Contains(block)
        )
        {
            return Translator.Translate(formula);
        }

        OpGraph graph = Translator.Graph;
        Op largestRival = Translator.Translate(rivals);
        Op leastOwn = graph.Multiply(graph.Literal(1 - RoundingOfRadius), Translator.Translate(block));
        Op leads = graph.Call(OpKind.Less, largestRival, leastOwn);
        return graph.If(leads, Translator.Translate(then), IndexOf(otherwise));
    }

    private void WriteRequirements()
    {
        if (_threshold.Requirements.IsEmpty)
            return;
        using (_code.Member($"private static bool MeetsRequirements({Signatures.Parameters})"))
        {
            foreach (Requirement requirement in _threshold.Requirements)
                _code.Comment($"{requirement.Statement}, so that {requirement.Purpose}.".ShortenedTo(LongestComment));

            IEnumerable<Expr> conditions = _threshold.Requirements.Select(each => AllowRounding(each.Condition));
            var kernel = new Kernel("Requirements", Arguments.Results, conditions.Select(Translator.Translate));
            string[] truths = _kernels.Evaluate(kernel, asTruth: true);
            _code.Statement($"return {string.Join(" && ", truths)};");
        }
    }

    /// <summary>θ + ε ≤ 1 holds for 0.7 and 0.3, although their doubles may say otherwise.</summary>
    private static Expr AllowRounding(Expr condition)
    {
        if (condition is not Call { Function: Builtin.LessOrEqual or Builtin.Equal } comparison)
            return condition;
        Expr left = comparison.Arguments[0];
        Expr right = comparison.Arguments[1];
        bool hasArithmetic = left.Depth + right.Depth > 0;
        if (!hasArithmetic)
            return condition;

        ExprPool pool = condition.Pool;
        IEnumerable<Expr> terms = left.AsTerms().Concat(right.AsTerms());
        Expr slack = pool.Sum(terms.Select(term => pool.Call(Builtin.Abs, term))) / InverseRoundingOfSum;
        Expr excess = comparison.Function == Builtin.Equal ? pool.Call(Builtin.Abs, left - right) : left - right;
        return pool.Call(Builtin.LessOrEqual, excess, slack);
    }
}
