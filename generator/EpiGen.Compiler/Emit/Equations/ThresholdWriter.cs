using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Compiler.Emit.Operations;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>Writes the disease-free state, R0 and its indices: as formulas where they have a closed form, and else from F and V.</summary>
internal sealed partial class ThresholdWriter
{
    /// <summary>Opens a method whose formulas read the unknowns of the disease-free state.</summary>
    public const string SolveUnknowns =
        "using var solved = Numeric.Solve(given);\nReadOnlySpan<double> parameters = solved.Span;";

    private readonly CodeWriter _code;
    private readonly KernelWriter _kernels;
    private readonly ThresholdAnalysis _threshold;
    private readonly DynamicalSystem _model;
    private readonly ImmutableArray<Unknown> _unknowns;

    public ThresholdWriter(CodeWriter code, KernelWriter kernels, ThresholdAnalysis threshold)
    {
        (_code, _kernels, _threshold, _model) = (code, kernels, threshold, threshold.System.Unfrozen);
        _unknowns = threshold.DiseaseFree?.Unknowns ?? [];
        var graph = new OpGraph(_model.Pool.Budget);
        Translator = new SwitchList(_model, graph) { HoldsFixed = false }.AsWritten;
        for (int i = 0; i < _unknowns.Length; i++)
        {
            Op unknown = graph.Input(new(Arguments.Parameters, _model.Parameters.Length + i), Reads.ParametersOnly);
            Translator.Bind(_unknowns[i].Symbol, unknown.Named(_unknowns[i].Symbol.Name));
        }

        foreach ((Symbol name, Expr meaning) in threshold.R0?.Abbreviations.Items ?? [])
            Translator.Bind(name, Translator.Translate(meaning).Named(name.Name));
    }

    /// <summary>Translates formulas over the parameters and the unknowns, with the report's short names for recurring sums.</summary>
    public Translator Translator { get; }

    private bool HasClosedIndices =>
        _threshold.R0 is { Formula: not null } r0 && r0.Indices.All(index => index.Formula is not null);

    private bool ChecksHypotheses => _threshold is { R0: not null, Linearization.HoldsForAllValues: false };

    public void Write()
    {
        WriteMethod(
            "double R0",
            "",
            _threshold.R0 is not null,
            "return double.NaN;",
            ChecksHypotheses && _threshold.R0!.Formula is not null,
            WriteR0
        );
        const string Results = ", Span<double> results",
            Undefined = "results.Fill(double.NaN);";
        WriteMethod(
            "void Sensitivity",
            Results,
            _threshold.R0 is not null,
            Undefined,
            ChecksHypotheses && HasClosedIndices,
            WriteIndices
        );
        WriteMethod(
            "void DiseaseFree",
            Results,
            _threshold.DiseaseFree is not null,
            Undefined,
            checksHypotheses: false,
            () =>
                _kernels.Write(
                    new Kernel(
                        "DiseaseFree",
                        Arguments.Results,
                        _threshold.DiseaseFree!.Formulas.Select(Translator.Translate),
                        NameOf(_model.States)
                    )
                )
        );
        WriteRequirements();
        if (!_unknowns.IsEmpty || ChecksHypotheses || (_threshold.R0 is not null && !HasClosedIndices))
            WriteNumericRoute();
    }

    private static Func<int, string?> NameOf(IReadOnlyList<Variable> variables) =>
        i => variables.Count <= 100 ? variables[i].Text : null;

    private void WriteMethod(
        string name,
        string moreArguments,
        bool exists,
        string fail,
        bool checksHypotheses,
        Action writeBody
    )
    {
        using (
            _code.Member(
                $"public static {name}(ReadOnlySpan<double> {(_unknowns.IsEmpty ? "parameters" : "given")}{moreArguments})"
            )
        )
        {
            if (!exists)
            {
                _code.Line(fail);
                return;
            }

            if (!_unknowns.IsEmpty)
                _code.Line(SolveUnknowns);
            string?[] failures =
            [
                _threshold.Requirements.IsEmpty ? null : "!MeetsRequirements(parameters)",
                checksHypotheses ? "!Numeric.MeetsHypotheses(parameters)" : null,
            ];
            if (string.Join(" || ", failures.OfType<string>()) is { Length: > 0 } failure)
            {
                using (_code.Block($"if ({failure})"))
                    _code.Line(moreArguments.Length == 0 ? fail : fail + "\nreturn;");
                _code.Gap();
            }

            writeBody();
        }
    }

    private void WriteR0()
    {
        string value = _threshold.R0!.Formula is { } formula
            ? _kernels.Evaluate(new Kernel("R0", Arguments.Results, [Translator.Translate(formula)]))[0]
            : "Numeric.R0(parameters)";
        _code.Statement($"return {value};");
    }

    private void WriteIndices()
    {
        if (HasClosedIndices)
            _kernels.Write(
                new Kernel(
                    "Sensitivity",
                    Arguments.Results,
                    _threshold.R0!.Indices.Select(index => IndexOf(index.Formula!)),
                    NameOf(_model.Parameters)
                )
            );
        else
            _code.Line("Numeric.Sensitivity(parameters, results);");

        IEnumerable<Symbol> held = _threshold
            .Requirements.Where(each => each.IsEquality)
            .Select(each => each.Condition)
            .Symbols();
        foreach (Parameter parameter in held.Select(_model.VariableOf).OfType<Parameter>())
        {
            string index = CSharpText.Integer(parameter.Index);
            _code.Gap();
            _code.Comment($"A requirement holds {parameter.Text} fixed, so R0 has no derivative by it.");
            _code.Line($"results[{index}] = parameters[{index}] == 0.0 ? 0.0 : double.NaN;");
        }
    }

    /// <summary>Where R0 is a maximum, a block must lead by more than rounding for its index to be R0's.</summary>
    private Op IndexOf(Expr formula)
    {
        OpGraph graph = Translator.Graph;
        return
            _threshold.R0!.Formula is Call { Function: Builtin.Max } largest
            && formula
                is Call
                {
                    Function: Builtin.If,
                    Arguments: [
                        Call { Function: Builtin.Less, Arguments: [var rivals, var block] },
                        var then,
                        var otherwise,
                    ]
                }
            && largest.Arguments.Contains(block)
            ? graph.If(
                graph.Call(
                    OpKind.Less,
                    Translator.Translate(rivals),
                    graph.Multiply(graph.Literal(1 - 1e-12), Translator.Translate(block))
                ),
                Translator.Translate(then),
                IndexOf(otherwise)
            )
            : Translator.Translate(formula);
    }

    private void WriteRequirements()
    {
        if (_threshold.Requirements.IsEmpty)
            return;
        using (_code.Member("private static bool MeetsRequirements(ReadOnlySpan<double> parameters)"))
        {
            foreach (Requirement requirement in _threshold.Requirements)
                _code.Comment(CSharpText.Shorten($"{requirement.Statement}, so that {requirement.Purpose}.", 600));
            IEnumerable<Op> conditions = _threshold.Requirements.Select(requirement =>
                Translator.Translate(AllowRounding(requirement.Condition))
            );
            _code.Statement(
                $"return {string.Join(" && ", _kernels.Evaluate(new Kernel("Requirements", Arguments.Results, conditions), asTruth: true))};"
            );
        }
    }

    /// <summary>θ + ε ≤ 1 holds for 0.7 and 0.3, although their doubles may say otherwise.</summary>
    private static Expr AllowRounding(Expr condition)
    {
        if (
            condition
                is not Call { Function: Builtin.LessOrEqual or Builtin.Equal, Arguments: [var left, var right] } call
            || left.Depth + right.Depth == 0
        )
        {
            return condition;
        }

        ExprPool pool = condition.Pool;
        Expr slack =
            pool.Sum(left.AsTerms().Concat(right.AsTerms()).Select(term => pool.Call(Builtin.Abs, term)))
            / 1_000_000_000_000_000;
        return pool.Call(
            Builtin.LessOrEqual,
            call.Function == Builtin.Equal ? pool.Call(Builtin.Abs, left - right) : left - right,
            slack
        );
    }
}
