using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Naming;
using EpiGen.Kernels;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>Writes the names, sizes and structure of a model for the runtime.</summary>
internal sealed class InfoWriter(CodeWriter code, KernelPlan plan, ModelAnalysis analysis, ApiNames names)
{
    private const int LongestEventName = 200;

    private readonly Model _model = analysis.Model;
    private readonly LoweredSystem _lowered = plan.Lowered;

    /// <summary>Where each row starts, and where the last ends.</summary>
    public static IEnumerable<string> RowStarts(IEnumerable<int> lengths)
    {
        int start = 0;
        yield return CSharpText.Integer(start);
        foreach (int length in lengths)
        {
            start += length;
            yield return CSharpText.Integer(start);
        }
    }

    public void Write()
    {
        code.Line($"public static int StateCount => {CSharpText.Integer(_model.States.Length)};");
        if (plan.HasRegisters)
            code.Line("\npublic static bool HasRegisters => true;");
        code.Gap();
        IEnumerable<double> defaults = _model.Parameters.Select(parameter => parameter.Approximation);
        code.List("public static double[] Defaults =>", defaults.Select(CSharpText.Number), ";");
        code.Gap();
        using (code.Block("public static ModelInfo Describe() => new()", "{", "};"))
        {
            WriteNames();
            WriteStructure();
        }
    }

    private static string DescribeRange(Parameter parameter)
    {
        string lower = CSharpText.Number(parameter.Range!.Lower?.ToDouble() ?? double.NegativeInfinity);
        string upper = CSharpText.Number(parameter.Range.Upper?.ToDouble() ?? double.PositiveInfinity);
        return $"({CSharpText.Integer(parameter.Index)}, {lower}, {upper})";
    }

    private static string DescribeSwitch(Switch watched)
    {
        string dependsOnState = CSharpText.Boolean(watched.Gap.ReadsState);
        return $"new({CSharpText.String(watched.Text)}, Gap.{watched.OnWhere}, DependsOnState: {dependsOnState})";
    }

    private static string DescribeEvent(LoweredEvent described)
    {
        string name = described.Head.Trim().ShortenedTo(LongestEventName);
        return $"new({CSharpText.String(name)}, IsTimed: {CSharpText.Boolean(described.IsTimed)})";
    }

    private static bool ReadsInitialValue(BoundExpression body) =>
        body.DescendantsAndSelf().Any(node => node is BoundQuantity { Quantity: Quantity.Initial });

    private void WriteNames()
    {
        code.Line($"Name = {CSharpText.String(_model.Name)},");
        code.Strings("States =", [.. _model.States.Select(state => state.Text)], ",");
        code.Strings("Definitions =", [.. _model.Definitions.Select(definition => definition.Text)], ",");
        code.Strings("Parameters =", [.. _model.Parameters.Select(parameter => parameter.Text)], ",");
        IEnumerable<RecordMember> members = names.States.Concat(names.Definitions).Concat(names.Parameters);
        code.Strings("MemberNames =", [.. members.SelectMany(NamesOf)], ",");
    }

    private IEnumerable<string> NamesOf(RecordMember member)
    {
        if (member.First.Array is not { } array)
            return [member.Name];
        if (array.Dimensions is [{ First: null } listed])
            return names.Of(listed).Members.Select(name => $"{member.Name}.{name}");
        return array.Elements.Select(element => $"{member.Name}[{string.Join(",", element.Members)}]");
    }

    private void WriteStructure()
    {
        code.Line("Defaults = Defaults,");
        IEnumerable<Parameter> ranged = _model.Parameters.Where(parameter => parameter.Range is not null);
        code.List("Ranges =", ranged.Select(DescribeRange), ",");
        code.Line(
            $"""
            ConstantCount = {CSharpText.Integer(_lowered.ConstantCount)},
            DependsOnTime = {CSharpText.Boolean(_lowered.Rates.Any(rate => rate.ReadsTime))},
            R0ReadsInitialState = {CSharpText.Boolean(MayReadInitialState())},
            HasLanes = {CSharpText.Boolean(plan.HasLanes)},
            """
        );
        if (plan.Jacobian is { } rows)
        {
            IEnumerable<int> columns = rows.SelectMany(row => row).Select(entry => entry.State);
            code.List("JacobianRowStarts = (int[])", RowStarts(rows.Select(row => row.Count)), ",");
            code.List("JacobianColumns = (int[])", columns.Select(CSharpText.Integer), ",");
        }

        if (_lowered.Switches.Count > 0)
            code.List("Conditions =", _lowered.Switches.Select(DescribeSwitch), ",");
        if (_lowered.Events.Count > 0)
            code.List("Events =", _lowered.Events.Select(DescribeEvent), ",");
    }

    // The initial state enters where the equations leave the disease-free state open, and wherever the file has S(0).
    private bool MayReadInitialState()
    {
        if (analysis.Threshold.DiseaseFree is not { Choices.IsEmpty: true })
            return true;
        IEnumerable<BoundExpression> equations = _model.Equations.Select(equation => equation.Body);
        IEnumerable<BoundExpression> diseaseFree = _model.System.DeclaredDiseaseFree.Select(_model.Written.ValueOf);
        return equations.Concat(diseaseFree).Any(ReadsInitialValue);
    }
}
