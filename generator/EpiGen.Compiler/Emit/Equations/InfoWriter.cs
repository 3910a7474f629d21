using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Naming;
using EpiGen.Compiler.Emit.Operations;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>Writes the names, sizes and structure of a model for the runtime.</summary>
internal sealed class InfoWriter(CodeWriter code, LoweredModel lowered, ThresholdAnalysis threshold, ApiNames names)
{
    private readonly Model _model = lowered.Model;

    /// <summary>Where each row starts, and where the last ends.</summary>
    public static IEnumerable<string> RowStarts(IEnumerable<int> lengths)
    {
        int start = 0;
        return [.. lengths.Prepend(0).Select(length => CSharpText.Integer(start += length))];
    }

    public void Write()
    {
        code.Line($"public static int StateCount => {CSharpText.Integer(_model.States.Length)};");
        if (lowered.HasRegisters)
            code.Line("\npublic static bool HasRegisters => true;");
        code.Gap();
        code.List(
            "public static double[] Defaults =>",
            _model.Parameters.Select(parameter => CSharpText.Number(parameter.Approximation)),
            ";"
        );
        code.Gap();
        using (code.Block("public static ModelInfo Describe() => new()", "{", "};"))
        {
            WriteNames();
            WriteStructure();
        }
    }

    private static string Range(Parameter parameter) =>
        $"({CSharpText.Integer(parameter.Index)}, "
        + $"{CSharpText.Number(parameter.Range!.Lower?.ToDouble() ?? double.NegativeInfinity)}, "
        + $"{CSharpText.Number(parameter.Range.Upper?.ToDouble() ?? double.PositiveInfinity)})";

    private static string Condition(Switch each) =>
        $"new({CSharpText.String(each.Text)}, "
        + $"Gap.{each.Comparison switch { OpKind.Less => "Positive", OpKind.LessOrEqual => "NonNegative", _ => "Zero" }}, "
        + $"DependsOnState: {CSharpText.Boolean(each.Gap.Reads.HasFlag(Reads.State))})";

    private void WriteNames()
    {
        code.Line($"Name = {CSharpText.String(_model.Name)},");
        code.Strings("States =", [.. _model.States.Select(state => state.Text)], ",");
        code.Strings("Definitions =", [.. _model.Definitions.Select(definition => definition.Text)], ",");
        code.Strings("Parameters =", [.. _model.Parameters.Select(parameter => parameter.Text)], ",");
        code.Strings(
            "MemberNames =",
            [.. names.States.Concat(names.Definitions).Concat(names.Parameters).SelectMany(NamesOf)],
            ","
        );
    }

    private IEnumerable<string> NamesOf(RecordMember member) =>
        member.First.Array switch
        {
            null => [member.Name],
            { Dimensions: [{ First: null } group] } => names.Of(group).Members.Select(name => $"{member.Name}.{name}"),
            var array => array.Elements.Select(element => $"{member.Name}[{string.Join(",", element.Members)}]"),
        };

    private void WriteStructure()
    {
        code.Line("Defaults = Defaults,");
        code.List("Ranges =", _model.Parameters.Where(parameter => parameter.Range is not null).Select(Range), ",");
        code.Line(
            $"""
            ConstantCount = {CSharpText.Integer(lowered.Switches.Count + lowered.Constants.Count)},
            DependsOnTime = {CSharpText.Boolean(lowered.Rates.Any(rate => rate.Reads.HasFlag(Reads.Time)))},
            R0ReadsInitialState = {CSharpText.Boolean(MayReadInitialState())},
            HasLanes = {CSharpText.Boolean(lowered.HasLanes)},
            """
        );
        if (lowered.Jacobian is { } rows)
        {
            code.List("JacobianRowStarts = (int[])", RowStarts(rows.Select(row => row.Count)), ",");
            code.List(
                "JacobianColumns = (int[])",
                rows.SelectMany(row => row).Select(entry => CSharpText.Integer(entry.State)),
                ","
            );
        }

        if (lowered.Switches.Count > 0)
            code.List("Conditions =", lowered.Switches.Select(Condition), ",");
        if (lowered.Events.Count > 0)
            code.List(
                "Events =",
                lowered.Events.Select(each =>
                    $"new({CSharpText.String(HeadOf(each.Source))}, IsTimed: {CSharpText.Boolean(each.IsTimed)})"
                ),
                ","
            );
    }

    private static string HeadOf(ModelEvent source) => CSharpText.Shorten(source.Text.Split(':')[0].Trim(), 200);

    // The initial state enters where the equations leave the disease-free state open, and wherever the file writes S(0).
    private bool MayReadInitialState() =>
        threshold.DiseaseFree is not { Choices.IsEmpty: true }
        || _model
            .Equations.Select(equation => equation.Body)
            .Concat(_model.System.DeclaredDiseaseFree.Select(_model.Written.ValueOf))
            .Any(body => body.DescendantsAndSelf().Any(node => node is BoundQuantity { Quantity: Quantity.Initial }));
}
